"""An amendment as people read it: each deal before and after."""

from dataclasses import dataclass, replace
from decimal import Decimal

from allocation.amendments.breaches import needs_consent
from allocation.amendments.deals import Deal, approved_amendments, as_published, touching
from allocation.amendments.progress import OPEN, Status, Tracker, amendments
from allocation.amendments.replacement import Difference, her_differences
from allocation.closing.standing import Stance, stance_of
from allocation.models import Amendment, Publication
from projects.models import Owner


def differences_of(amendment: Amendment) -> list[Difference]:
    published = as_published(amendment.publication)
    earlier = approved_amendments(amendment.publication).filter(
        area__isnull=False, decision__decided_at__lt=amendment.proposed_at
    )
    areas = {each.changes[0]["new_after"]: each.area for each in earlier}

    def deal(old: str, new: str | None, payment: str, area: float | None = None) -> Deal:
        apartment = published.new[new] if new else None
        if apartment:
            apartment = replace(apartment, area=area or areas.get(new) or apartment.area)
        return replace(published.deals[old], apartment=apartment, payment=Decimal(payment))

    return [
        Difference(
            each["old"],
            deal(each["old"], each["new_before"], each["payment_before"]),
            deal(each["old"], each["new_after"], each["payment_after"], amendment.area),
        )
        for each in amendment.changes
    ]


@dataclass(frozen=True)
class HerAmendment:
    amendment: Amendment
    differences: list[Difference]
    agrees: bool | None = None


@dataclass(frozen=True)
class HerChanges:
    proposed: list[HerAmendment]
    approved: list[HerAmendment]
    replaced: list[Difference]
    taken_on: list[str]  # the old apartments that passed to her after publication
    stance: Stance

    @property
    def is_same_as_before(self) -> bool:
        return all(difference.is_same for difference in self.replaced)


def her_changes(publication: Publication, owner: Owner) -> HerChanges:
    hers = list(owner.apartments.values_list("key", flat=True))
    tracker, proposed, approved = Tracker(publication), [], []
    found = amendments(owner.project).filter(touching(hers), publication=publication)
    for amendment in found.order_by("decision__position", "number"):
        status = tracker.status(amendment)
        if status == Status.APPROVED:
            approved.append(_hers(amendment, hers))
        elif status in OPEN and needs_consent(amendment):
            consent = tracker.consents(amendment).get(owner)
            agrees = consent.agrees if consent else None
            proposed.append(replace(_hers(amendment, hers), agrees=agrees))
    taken_on = owner.project.hand_overs.filter(
        to_owner=owner, apartment__in=hers, made_at__gt=publication.run.launched_at
    )
    return HerChanges(
        proposed=proposed,
        approved=approved,
        replaced=her_differences(publication, owner),
        taken_on=sorted(set(taken_on.values_list("apartment", flat=True))),
        stance=stance_of(publication, owner),
    )


def _hers(amendment: Amendment, hers: list[str]) -> HerAmendment:
    """A neighbour's payment is not hers to see."""
    return HerAmendment(amendment, [d for d in differences_of(amendment) if d.old in hers])
