"""For an admin's review: who stated which limit, and how the either-or questions went."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from statistics import median

from projects.models import Project
from surveys.answers.replies import counting_limits, counting_replies
from surveys.answers.snapshot import counting_answers
from surveys.models import Reply

# Fewer replies than this can all be alike by chance.
ENOUGH_TO_JUDGE = 8


@dataclass(frozen=True)
class LimitStated:
    owner: str
    apartment: str
    kind: str  # amount, none, or default where she chose to keep the announced limit
    amount: float | None
    source: str  # owner, paper or file
    entered_by: str | None
    by_helper: bool | None
    saved_at: datetime


@dataclass(frozen=True)
class EitherOrConduct:
    owner: str
    first: int
    second: int
    same: int
    source: str
    entered_by: str | None
    # The median time from one reply to the next. None where staff entered them.
    seconds_a_reply: float | None

    @property
    def replies(self) -> int:
        return self.first + self.second + self.same

    @property
    def is_all_alike(self) -> bool:
        counts = (self.first, self.second, self.same)
        return self.replies >= ENOUGH_TO_JUDGE and self.replies in counts


def stated_limits(project: Project) -> list[LimitStated]:
    """The survey's limits that count. An old apartment without one is left out."""
    columns = ("owner__key", "apartment", "kind", "amount", "source", "entered_by__email")
    rows = counting_limits(project).values_list(*columns, "by_helper", "saved_at")
    return [LimitStated(*row) for row in rows]


def either_or_conduct(project: Project) -> dict[str, EitherOrConduct]:
    """By owner. One who gave no reply is left out."""
    columns = ("owner__key", "choice", "saved_at", "source", "entered_by__email")
    by_owner = defaultdict(list)
    for owner, *reply in counting_replies(project).order_by("pk").values_list(*columns):
        by_owner[owner].append(reply)
    found = {}
    for owner, replies in sorted(by_owner.items()):
        choices, times, sources, staff = zip(*replies, strict=True)
        counts = Counter(choices)
        pauses = [(later - earlier).total_seconds() for earlier, later in pairwise(times)]
        found[owner] = EitherOrConduct(
            owner=owner,
            **{choice: counts[choice] for choice in Reply.Choice.values},
            source=sources[-1],
            entered_by=staff[-1],
            seconds_a_reply=median(pauses) if pauses and not any(staff) else None,
        )
    return found


def answered_by_helpers(project: Project) -> set[str]:
    """The owners with an answer that counts, given by someone who said they answer for her."""
    helped = counting_answers(project).filter(by_helper=True).order_by()
    return set(helped.values_list("owner__key", flat=True).distinct())
