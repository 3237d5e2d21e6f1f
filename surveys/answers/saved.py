"""What an owner's link may show of what counts for her."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from typing import Protocol, TypeVar

from projects.inputs import OwnerAnswers
from surveys.answers.replies import amounts, latest_series, limit_history, reply_history
from surveys.answers.snapshot import answer_history, asked_keys, gather
from surveys.models import Answer, Link, Reply, StatedLimit

Record = TypeVar("Record", Answer, StatedLimit)


class ThroughALink(Protocol):
    @property
    def link_id(self) -> int | None: ...


@dataclass(frozen=True)
class Saved:
    """The answers that count: those that a link may show, and the keys of the others."""

    shown: dict[str, Answer]
    hidden: frozenset[str] = frozenset()
    replaced: dict[str, tuple[Answer, Answer]] = field(default_factory=dict)


@dataclass(frozen=True)
class WholeResponse:
    """Her answers, either-or replies and limits, as far as one link may show them."""

    answers: Saved
    replies: list[Reply] = field(default_factory=list)
    limits: dict[str, StatedLimit] = field(default_factory=dict)
    hides_replies: bool = False
    hides_limit: bool = False

    @property
    def hides_some(self) -> bool:
        return bool(self.answers.hidden) or self.hides_replies or self.hides_limit

    def as_input(self, owner: str) -> OwnerAnswers:
        rows = ((owner, key, a.theta, a.has) for key, a in self.answers.shown.items())
        (answers,) = gather(rows) or [OwnerAnswers(owner=owner)]
        comparisons = tuple(reply.comparison for reply in self.replies)
        return replace(answers, comparisons=comparisons, limits=amounts(self.limits))


def may_show(link: Link, record: ThroughALink) -> bool:
    """Whoever holds a link can pick its code, so it shows only what was given through it."""
    return link.code_from_admin or record.link_id == link.pk


def replaced_elsewhere(
    link: Link, history: Iterable[tuple[str, Record]]
) -> dict[str, tuple[Record, Record]]:
    """By key, what a second device changed: the first device's last word, and the latest.

    Both were given through this link. `history` is oldest first.
    """
    latest: dict[str, Record] = {}
    earlier: dict[str, Record] = {}
    for key, record in history:
        if (last := latest.get(key)) and (last.device, last.link_id) != (record.device, link.pk):
            earlier[key] = last
        latest[key] = record
    return {
        key: (before, latest[key])
        for key, before in earlier.items()
        if before.link_id == latest[key].link_id == link.pk
    }


def saved_answers(link: Link, keys: Collection[str] | None = None) -> Saved:
    """A caller that has the project's `asked_keys` saves a query by passing them."""
    keys = keys or asked_keys(link.owner.project)
    history = [(a.characteristic, a) for a in answer_history(link.owner_id)]
    answers = {key: answer for key, answer in history if key in keys}
    shown = {key: answer for key, answer in answers.items() if may_show(link, answer)}
    return Saved(shown, frozenset(answers.keys() - shown.keys()), replaced_elsewhere(link, history))


def whole_response(link: Link) -> WholeResponse:
    answers, replies = saved_answers(link), latest_series(reply_history(link.owner_id))
    limits = {limit.apartment: limit for limit in limit_history(link.owner_id)}
    return WholeResponse(
        answers,
        [reply for reply in replies if may_show(link, reply)],
        {key: limit for key, limit in limits.items() if may_show(link, limit)},
        hides_replies=not all(may_show(link, reply) for reply in replies),
        hides_limit=not all(may_show(link, limit) for limit in limits.values()),
    )
