"""`{% draw_buildings apartments marked=key %}`. The page links `projects/buildings.css`."""

from collections.abc import Collection, Iterable

from django import template

from projects.floor_plans.buildings import Drawing, draw
from projects.models import Apartment

register = template.Library()


@register.inclusion_tag("projects/owner/buildings.html")
def draw_buildings(
    apartments: Iterable[Apartment], marked: str | Collection[str] = (), only_marked: bool = False
) -> dict[str, Drawing]:
    """`marked` is one apartment's id, or several. `only_marked` leaves out the other buildings."""
    keys = {marked} if isinstance(marked, str) else set(marked or ())
    apartments = list(apartments)
    if only_marked:
        names = {apartment.building for apartment in apartments if apartment.key in keys}
        apartments = [apartment for apartment in apartments if apartment.building in names]
    return {"drawing": draw(apartments, keys)}
