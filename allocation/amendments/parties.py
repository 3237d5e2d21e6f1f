"""Each deal of an amendment with its owner and her answer, as staff may see it."""

from dataclasses import dataclass, replace

from allocation.amendments.before_and_after import differences_of
from allocation.amendments.breaches import exceeds_limit
from allocation.amendments.deals import holders
from allocation.amendments.progress import OPEN, Tracker
from allocation.amendments.promise_words import promises_given_up
from allocation.amendments.replacement import Difference
from allocation.models import Amendment, Consent
from projects.access import may_see_answers
from projects.accounts.models import User
from projects.models import Owner


@dataclass(frozen=True)
class Party:
    owner: Owner
    difference: Difference
    consent: Consent | None
    promises: list[str]
    over_limit: bool | None  # None for a manager, who may not learn of an owner's limit


def parties_of(amendment: Amendment, tracker: Tracker, user: User) -> list[Party]:
    publication = amendment.publication
    is_open = tracker.status(amendment) in OPEN
    owners = owners_at_the_time(amendment, tracker)
    latest = {consent.owner_id: consent for consent in amendment.consents.all()}
    sees_limits = is_open and may_see_answers(user, publication.project)
    return [
        Party(
            owner=owner,
            difference=replace(difference, owner=owner),
            consent=latest.get(owner.pk),
            promises=promises_given_up(publication, difference),
            over_limit=exceeds_limit(amendment, change, owner) if sees_limits else None,
        )
        for change, difference in zip(amendment.changes, differences_of(amendment), strict=True)
        for owner in [owners[difference.old]]
    ]


def owners_at_the_time(amendment: Amendment, tracker: Tracker) -> dict[str, Owner]:
    """Who held its deals when it was decided on, or else who holds them now."""
    in_force = amendment.publication_id == tracker.in_force.pk
    now = tracker.owners if in_force else holders(amendment.publication)
    owners = {old: now[old] for old in amendment.old_ids}
    if hasattr(amendment, "decision"):
        for hand_over in reversed(tracker.hand_overs):
            if hand_over.apartment in owners and hand_over.made_at > amendment.decision.decided_at:
                owners[hand_over.apartment] = hand_over.from_owner
    return owners
