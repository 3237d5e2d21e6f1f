"""Replacing a whole result: whose deal changes, and whose acceptance stands."""

from dataclasses import dataclass

from allocation.amendments.deals import (
    Deal,
    approved_amendments,
    as_published,
    current_deals,
    holders,
    holdings,
    plan_deals,
)
from allocation.closing.standing import standings
from allocation.models import Publication, Run, Signature
from projects.models import Owner


@dataclass(frozen=True)
class Difference:
    """An old apartment's deal in two results. A correction can add or delete the apartment."""

    old: str
    before: Deal | None
    after: Deal | None
    owner: Owner | None = None

    @property
    def moves(self) -> bool:
        return (self.before and self.before.new) != (self.after and self.after.new)

    @property
    def changes_payment(self) -> bool:
        return (self.before and self.before.payment) != (self.after and self.after.payment)

    @property
    def is_same(self) -> bool:
        """An apartment that keeps its id but not its size is not the same."""
        return not self.changes_payment and _described(self.before) == _described(self.after)


@dataclass(frozen=True)
class Replacement:
    differences: list[Difference]  # only of the deals that change, the moves first
    unchanged: int
    acceptances_standing: int
    acceptances_lapsing: int
    amendments_lapsing: int

    @property
    def moves(self) -> int:
        return sum(difference.moves for difference in self.differences)

    @property
    def payments_changed(self) -> int:
        return sum(difference.changes_payment for difference in self.differences)


def preview_replacement(in_force: Publication, run: Run, plan: str) -> Replacement:
    compared = _compare(in_force, plan_deals(run, plan).deals)
    changed = sorted((d for d in compared if not d.is_same), key=lambda d: not d.moves)
    touched = {difference.owner for difference in changed}
    stands = [row.owner not in touched for row in standings(in_force) if row.stance.accepts]
    return Replacement(
        differences=changed,
        unchanged=len(compared) - len(changed),
        acceptances_standing=stands.count(True),
        acceptances_lapsing=stands.count(False),
        amendments_lapsing=approved_amendments(in_force).count(),
    )


def carry_over_acceptances(publication: Publication) -> None:
    """Call it as a result is published. An acceptance stands if all her deals are the same."""
    if earlier := predecessor(publication):
        compared = _compare(earlier, as_published(publication).deals)
        touched = {difference.owner for difference in compared if not difference.is_same}
        Signature.objects.bulk_create(
            Signature(
                publication=publication,
                owner=row.owner,
                kind=Signature.Kind.CARRIED_OVER,
                dated=row.stance.day,
            )
            for row in standings(earlier)
            if row.stance.accepts and row.stance.day and row.owner not in touched
        )


def her_differences(publication: Publication, owner: Owner) -> list[Difference]:
    """Her deals as the earlier result left them, and as this one was published."""
    earlier = predecessor(publication)
    if earlier is None:
        return []
    before = {deal.old: deal for deal in current_deals(earlier, owner)}
    after = as_published(publication).deals
    hers = owner.apartments.values_list("key", flat=True)
    return [Difference(old, before[old], after.get(old)) for old in hers if old in before]


def predecessor(publication: Publication) -> Publication | None:
    if publication.number == 1:
        return None
    return publication.project.publications.get(number=publication.number - 1)


def _compare(earlier: Publication, after: dict[str, Deal]) -> list[Difference]:
    before, owners = holdings(earlier).deals, holders(earlier)
    if added := after.keys() - before.keys():
        apartments = earlier.project.old_apartments.select_related("owner")
        owners |= {each.key: each.owner for each in apartments if each.key in added}
    return [
        Difference(old, before.get(old), after.get(old), owners.get(old)) for old in before | after
    ]


def _described(deal: Deal | None) -> tuple[object, ...] | None:
    new = deal.apartment if deal else None
    return (new.id, new.area, new.floor, new.rooms) if new else None
