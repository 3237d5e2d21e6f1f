"""What an owner gets and pays as her deals stand today. It holds nobody's values."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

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
    top_floor: int
    # Empty if the building is too large to draw.
    neighbours: list[NewApartment]


@dataclass(frozen=True)
class Home:
    project: Project | None  # None where its place is not wanted
    old: OldApartmentInput
    deal: Deal
    features: list[Feature]

    @property
    def changes(self) -> list[tuple[str, list[Feature]]]:
        """The gains, the losses and the rest, where there are any."""
        kinds = [(kind, [f for f in self.features if f.change == kind]) for kind in CHANGES]
        return [(kind, features) for kind, features in kinds if features]

    @cached_property
    def place(self) -> Place | None:
        """None if she has withdrawn, or a correction has deleted the apartment."""
        if self.project is None:
            return None
        apartments = self.project.new_apartments.order_by()
        building = apartments.filter(key=self.deal.new).values_list("building", flat=True).first()
        if building is None:
            return None
        together = apartments.filter(building=building).only("key", "floor", "building", "project")
        size = together.aggregate(count=Count("pk"), top=Max("floor"))
        drawn = list(together) if size["count"] <= MOST_APARTMENTS else []
        return Place(building, size["top"], drawn)


def homes_of(publication: Publication, owner: Owner) -> list[Home]:
    published, labels = as_published(publication), labels_of(publication)
    homes = []
    for deal in current_deals(publication, owner):
        old, new = published.old[deal.old], deal.apartment
        features = compare(old, new, publication.run.rules, labels) if new else []
        homes.append(Home(publication.project, old, deal, features))
    return homes


def total_payment(homes: list[Home]) -> Decimal:
    return sum((home.deal.payment for home in homes), Decimal(0))


def labels_of(publication: Publication) -> dict[str, str]:
    """The characteristics that were asked about, which opening the survey fixed."""
    project = publication.project
    known = characteristics.labels(project)
    keys = project.characteristics.values_list("key", flat=True)
    return {key: known.get(key) or catalogue.label(key) for key in keys}
