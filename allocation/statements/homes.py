"""What an owner gets and pays as her deals stand today. It holds nobody's values."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Count, Max

from allocation.amendments.deals import Deal, as_published, current_deals
from allocation.models import Publication
from allocation.statements.comparison import CHANGES, Feature, compare
from projects import catalogue
from projects.floor_plans.buildings import MOST_APARTMENTS
from projects.inputs import OldApartmentInput
from projects.models import NewApartment, Owner, Project
from projects.setup import characteristics


@dataclass(frozen=True)
class Place:
    building: str
    top_floor: int | None = None
    neighbours: Sequence[NewApartment] = ()  # none if the building is too large to draw


@dataclass(frozen=True)
class Home:
    old: OldApartmentInput
    deal: Deal
    place: Place | None  # None if she has withdrawn, or a correction has deleted the apartment
    features: Sequence[Feature] = ()

    @property
    def changes(self) -> list[tuple[str, list[Feature]]]:
        """The gains, the losses and the rest, where there are any."""
        kinds = [(kind, [f for f in self.features if f.change == kind]) for kind in CHANGES]
        return [(kind, features) for kind, features in kinds if features]


def homes_of(publication: Publication, owner: Owner) -> list[Home]:
    published, labels = as_published(publication), labels_of(publication)
    homes = []
    for deal in current_deals(publication, owner):
        old, new = published.old[deal.old], deal.apartment
        features = compare(old, new, publication.run.rules, labels) if new else []
        homes.append(Home(old, deal, _place(publication.project, deal.new), features))
    return homes


def total_payment(homes: list[Home]) -> Decimal:
    return sum((home.deal.payment for home in homes), Decimal(0))


def labels_of(publication: Publication) -> dict[str, str]:
    """The characteristics that were asked about, which opening the survey fixed."""
    project = publication.project
    known = characteristics.labels(project)
    keys = project.characteristics.values_list("key", flat=True)
    return {key: known.get(key) or catalogue.label(key) for key in keys}


def _place(project: Project, key: str | None) -> Place | None:
    apartments = project.new_apartments.order_by()
    building = apartments.filter(key=key).values_list("building", flat=True).first()
    if building is None:
        return None
    together = apartments.filter(building=building).only("key", "floor", "building", "project")
    size = together.aggregate(count=Count("pk"), top=Max("floor"))
    return Place(building, size["top"], list(together) if size["count"] <= MOST_APARTMENTS else ())
