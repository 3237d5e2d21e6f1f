"""A showroom's deals as cards, and in the drawing of the buildings."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.urls import reverse
from django.utils.translation import gettext as _

from allocation.rounds.floor_plans import PlanLink, plan_links
from allocation.rounds.owner.features import Features, directions
from allocation.rounds.owner.showroom import Deal, Showroom
from config.i18n import figures
from projects.floor_plans.buildings import Drawing, Look, draw
from projects.models import Apartment

# The little tower on a card has this many rows of windows, however tall the building is.
TOWER_ROWS = 8


@dataclass(frozen=True)
class Card:
    deal: Deal
    url: str
    directions: str
    tags: list[str]
    plan: PlanLink | None
    tower: list[tuple[int, bool]]  # each row's distance from the top, and whether it is this one


def cards(showroom: Showroom, deals: Sequence[Deal]) -> list[Card]:
    link = showroom.given.link
    features, address = Features(link.owner.project), _address(showroom)
    plans = plan_links(link, [deal.key for deal in deals])
    floors = [apartment.floor for apartment in showroom.offer.new.values()]
    lowest, span = min(floors), max(floors) - min(floors) or 1

    def tower(floor: int) -> list[tuple[int, bool]]:
        lit = round((1 - (floor - lowest) / span) * (TOWER_ROWS - 1))
        return [(7 + 7 * row, row == lit) for row in range(TOWER_ROWS)]

    return [
        Card(
            deal=deal,
            url=f"{address}{deal.apartment.pk}",
            directions=directions(deal.apartment),
            tags=features.tags(deal.apartment),
            plan=plans.get(deal.key),
            tower=tower(deal.apartment.floor),
        )
        for deal in deals
    ]


def payment_unit(showroom: Showroom) -> int:
    """A power of a thousand in which every payment has four digits at most."""
    largest, unit = max(abs(deal.payment) for deal in showroom.deals), 1
    while largest >= 10_000 * unit:
        unit *= 1000
    return unit


def deal_drawing(showroom: Showroom, matching: Sequence[Deal], first: Collection[str]) -> Drawing:
    """Every window leads to its deal. In a large project, those in `first` are surely drawn."""
    address, unit = _address(showroom), payment_unit(showroom)
    matches = {deal.key for deal in matching}

    def look(apartment: Apartment) -> Look:
        deal = showroom.by_key.get(apartment.key)
        if deal is None:
            return Look(tone="barred")
        tone = "strong" if deal.suits else "faded" if deal.is_above_limit else "tinted"
        note = figures.number(deal.payment / unit, 0, signed=True).replace("-", "−")
        place = str(deal.place or "")
        return Look(
            tone="barred" if not deal.may_take else tone if deal.key in matches else "faded",
            note=note,
            badge=place,
            url=f"{address}{apartment.pk}",
            description=_description(deal, showroom.offer.rules.currency),
        )

    listed = {deal.key for deal in showroom.shortlist}
    return draw(showroom.offer.new.values(), listed, look, first)


def _description(deal: Deal, currency: str) -> str:
    apartment = deal.apartment
    where = _("Apartment %(id)s, floor %(floor)s") % {"id": deal.key, "floor": apartment.floor}
    parts = [where, _payment(deal.payment, currency)]
    if deal.place:
        parts.append(_("Number %(place)s on your list") % {"place": deal.place})
    if not deal.may_take:
        parts.append(_("Not open to you"))
    elif deal.is_above_limit:
        parts.append(_("Above your limit"))
    elif deal.suits:
        parts.append(_("Suits you well"))
    return ". ".join(parts)


def _payment(payment: Decimal, currency: str) -> str:
    if not payment:
        return _("Nothing to pay")
    text = _("You pay %(amount)s") if payment < 0 else _("You receive %(amount)s")
    return text % {"amount": figures.money(abs(payment), currency)}


def _address(showroom: Showroom) -> str:
    page = reverse("allocation:owner_compare", args=[showroom.given.link.secret])
    return f"{page}?old={showroom.old.pk}&new="
