"""Deals as they stand: the published plan, with its amendments and its changes of owner.

A deal belongs to an old apartment, and so passes to whoever owns that apartment.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from django.db.models import Q, QuerySet

from allocation.models import Amendment, Publication, Run
from projects.inputs import NewApartmentInput, OldApartmentInput
from projects.models import Owner


@dataclass(frozen=True, kw_only=True)
class Deal:
    old: str
    apartment: NewApartmentInput | None  # with its area as built; None once she has withdrawn
    payment: Decimal  # above zero, she receives it
    published_new: str
    published_payment: Decimal
    amended: bool = False

    @property
    def new(self) -> str | None:
        return self.apartment.id if self.apartment else None


@dataclass(frozen=True)
class PlanDeals:
    """A plan's deals and its run's apartments, each by id, with nobody's values."""

    deals: dict[str, Deal]
    old: dict[str, OldApartmentInput]
    new: dict[str, NewApartmentInput]


@dataclass(frozen=True)
class Holdings:
    deals: dict[str, Deal]
    apartments: dict[str, NewApartmentInput]
    taken_over: set[str]  # by the developer

    @property
    def spare(self) -> list[NewApartmentInput]:
        held = self.taken_over | {deal.new for deal in self.deals.values()}
        return [a for a in self.apartments.values() if not a.reserved and a.id not in held]


def plan_deals(run: Run, plan: str) -> PlanDeals:
    inputs = run.snapshot.inputs
    new = {unit.id: unit for unit in inputs.new}
    deals = {
        row["old"]: Deal(
            old=row["old"],
            apartment=new[row["new"]],
            payment=Decimal(row["payment"]),
            published_new=row["new"],
            published_payment=Decimal(row["payment"]),
        )
        for row in run.outcome.result["plans"][plan]["rows"]
    }
    return PlanDeals(deals, {unit.id: unit for unit in inputs.old}, new)


def as_published(publication: Publication) -> PlanDeals:
    """It is shared between requests, so that an owner's page does not parse the run each time."""
    return _remembered(publication.run_id, publication.plan, publication.bundle_hash)


@lru_cache(maxsize=8)
def _remembered(run_id: int, plan: str, bundle_hash: str) -> PlanDeals:
    return plan_deals(Run.objects.get(pk=run_id), plan)


def approved_amendments(publication: Publication) -> QuerySet[Amendment]:
    approved = publication.amendments.filter(decision__position__isnull=False)
    return approved.select_related("decision").order_by("decision__position")


def touching(old_ids: Iterable[str] | QuerySet) -> Q:
    return Q(old__in=old_ids) | Q(other__in=old_ids)


def holdings(publication: Publication) -> Holdings:
    published = as_published(publication)
    deals, apartments, taken_over = dict(published.deals), dict(published.new), set()
    for amendment in approved_amendments(publication):
        for change in amendment.changes:
            old, before, after = change["old"], change["new_before"], change["new_after"]
            if amendment.area is not None:
                apartments[after] = replace(apartments[after], area=amendment.area)
            if after is None:
                taken_over.add(before)
            deals[old] = replace(
                deals[old],
                apartment=apartments.get(after),
                payment=Decimal(change["payment_after"]),
                amended=True,
            )
    return Holdings(deals, apartments, taken_over)


def current_deals(publication: Publication, owner: Owner) -> list[Deal]:
    """One for each old apartment that she owns now."""
    hers = list(owner.apartments.values_list("key", flat=True))
    is_amended = approved_amendments(publication).filter(touching(hers)).exists()
    deals = (holdings(publication) if is_amended else as_published(publication)).deals
    return [deals[old] for old in hers if old in deals]


def holders(publication: Publication) -> dict[str, Owner]:
    """Each deal's owner. Where a correction has deleted the old apartment, it is its last owner."""
    project, published = publication.project, as_published(publication)
    keys = {old: unit.owner for old, unit in published.old.items()}
    keys.update(project.hand_overs.values_list("apartment", "to_owner__key"))
    keys.update(project.old_apartments.values_list("key", "owner__key"))
    owners = {owner.key: owner for owner in project.owners.all()}
    return {old: owners[keys[old]] for old in published.deals}
