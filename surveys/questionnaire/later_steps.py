"""What the steps after the questions read and write: either-or choices, limits and needs."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property

from projects.inputs import Comparison
from surveys.answers import answering, needs
from surveys.answers.answering import Limit, Respondent
from surveys.answers.replies import latest_series, limit_history, reply_history
from surveys.answers.saved import may_show, replaced_elsewhere
from surveys.models import Link, Need, Reply, StatedLimit


class LaterSteps(ABC):
    """The properties hold only what may be shown here."""

    name: str  # of whoever answers, which seeds her questions and ties her forms to her

    @property
    @abstractmethod
    def replies(self) -> list[Comparison]: ...

    @property
    @abstractmethod
    def latest_series(self) -> int: ...

    @property
    @abstractmethod
    def apartments(self) -> dict[str, float | None]:
        """Her old apartments, each with the cap that staff set on it."""

    @property
    @abstractmethod
    def limits(self) -> dict[str, Limit]: ...

    @property
    @abstractmethod
    def needs(self) -> list[Need]: ...

    @abstractmethod
    def save_reply(self, series: int, number: int, comparison: Comparison) -> None: ...

    @abstractmethod
    def save_limits(self, limits: Mapping[str, Limit]) -> None: ...

    @abstractmethod
    def save_needs(self, notes: Mapping[str, str]) -> None: ...

    @property
    def hides_replies(self) -> bool:
        return False

    @property
    def hidden_limits(self) -> set[str]:
        return set()

    @property
    def replaced_limits(self) -> dict[str, tuple[StatedLimit, StatedLimit]]:
        return {}


class OwnerSteps(LaterSteps):
    def __init__(self, link: Link, by: Respondent) -> None:
        self.link, self.by, self.name = link, by, f"link-{link.pk}"

    @cached_property
    def _replies(self) -> list[Reply]:
        return reply_history(self.link.owner_id)

    @cached_property
    def _limits(self) -> list[StatedLimit]:
        return limit_history(self.link.owner_id)

    @cached_property
    def replies(self) -> list[Comparison]:
        return [] if self.hides_replies else [r.comparison for r in latest_series(self._replies)]

    @property
    def hides_replies(self) -> bool:
        return not all(may_show(self.link, reply) for reply in latest_series(self._replies))

    @property
    def latest_series(self) -> int:
        return max((reply.series for reply in self._replies), default=0)

    @cached_property
    def apartments(self) -> dict[str, float | None]:
        return dict(self.link.owner.apartments.values_list("key", "max_payment"))

    @cached_property
    def limits(self) -> dict[str, Limit]:
        latest = {each.apartment: each for each in self._limits}
        shown = (each for each in latest.values() if may_show(self.link, each))
        return {each.apartment: Limit(each.kind, each.amount) for each in shown}

    @property
    def hidden_limits(self) -> set[str]:
        return {each.apartment for each in self._limits} - self.limits.keys()

    @property
    def replaced_limits(self) -> dict[str, tuple[StatedLimit, StatedLimit]]:
        return replaced_elsewhere(self.link, ((each.apartment, each) for each in self._limits))

    @cached_property
    def needs(self) -> list[Need]:
        return needs.shown_needs(self.link)

    def save_reply(self, series: int, number: int, comparison: Comparison) -> None:
        answering.save_reply(self.link, series, number, comparison, self.by)

    def save_limits(self, limits: Mapping[str, Limit]) -> None:
        answering.save_limits(self.link, limits, self.by)

    def save_needs(self, notes: Mapping[str, str]) -> None:
        needs.state_needs(self.link, notes, self.by)
