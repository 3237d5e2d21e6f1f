"""Who has made a list in a round. Nothing here tells what is on one."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from allocation.models import Round, Shortlist
from allocation.rounds.counting import replies_in
from projects.models import Owner
from surveys.roster import surveyed_owners


class RoundProgress(NamedTuple):
    owners: int
    listed: int


@dataclass(frozen=True)
class Participation:
    owner: Owner
    apartments: int
    lists: int
    saved_at: datetime | None
    entered_by: str  # the members of staff who entered a list or a limit that counts

    @property
    def has_listed(self) -> bool:
        return self.lists == self.apartments


def participation(round: Round) -> list[Participation]:
    replies = replies_in(round)
    held: dict[int, list[str]] = defaultdict(list)
    for owner_id, key in round.project.old_apartments.values_list("owner", "key"):
        held[owner_id].append(key)
    given: dict[int, list[Shortlist]] = defaultdict(list)
    for record in replies.records:
        given[record.owner_id].append(record)
    listed = {key for key, record in replies.lists.items() if record.choices}
    return [
        Participation(
            owner=owner,
            apartments=len(held[owner.pk]),
            lists=len(listed.intersection(held[owner.pk])),
            saved_at=max((record.saved_at for record in given[owner.pk]), default=None),
            entered_by=", ".join(
                sorted({each.entered_by.email for each in given[owner.pk] if each.entered_by})
            ),
        )
        for owner in surveyed_owners(round.project)
    ]


def round_progress(round: Round) -> RoundProgress:
    everyone = participation(round)
    return RoundProgress(len(everyone), sum(each.has_listed for each in everyone))


def owners_without_lists(round: Round) -> list[Owner]:
    return [each.owner for each in participation(round) if not each.has_listed]
