"""The staff's preview of the survey. Its answers stay in their session."""

from collections.abc import Mapping
from typing import Any

from django.contrib.sessions.backends.base import SessionBase
from django.urls import reverse
from django.utils.translation import gettext as _

from projects.inputs import Comparison
from projects.models import Project
from surveys.answers.answering import Limit
from surveys.models import Need
from surveys.questionnaire.later_steps import LaterSteps
from surveys.questionnaire.sittings import Given, Sitting


class PreviewSitting(Sitting):
    hidden: frozenset[str] = frozenset()
    takes_answers = True

    def __init__(self, project: Project, session: SessionBase) -> None:
        self.project, self.session, self.slot = project, session, f"preview-{project.pk}"
        self.later = PreviewSteps(session, f"{self.slot}-later")
        self.context = {"preview": True, "project": project}

    def restart(self) -> None:
        self.session.pop(self.slot, None)
        self.session.pop(f"{self.slot}-later", None)

    @property
    def _state(self) -> dict[str, Any]:
        return self.session.get(self.slot, {"answers": {}, "receipt": None})

    @property
    def given(self) -> dict[str, Given]:
        return {key: Given(*answer) for key, answer in self._state["answers"].items()}

    def receipt(self) -> str | None:
        return self._state["receipt"]

    def url(self, page: str, *args: str) -> str:
        route = "surveys:preview" if page == "welcome" else f"surveys:preview_{page}"
        return reverse(route, args=[self.project.pk, *args])

    def save(self, key: str, given: Given) -> None:
        self.session[self.slot] = self._state | {"answers": self.given | {key: given}}

    def finish(self) -> None:
        self.session[self.slot] = self._state | {"receipt": "XXXX-XXXX-XXXX"}


class PreviewSteps(LaterSteps):
    name = "preview"

    def __init__(self, session: SessionBase, slot: str) -> None:
        self.session, self.slot = session, slot

    @property
    def _state(self) -> dict[str, Any]:
        return self.session.get(self.slot, {"series": 0, "replies": [], "limits": {}, "needs": {}})

    @property
    def replies(self) -> list[Comparison]:
        return [Comparison(**each) for each in self._state["replies"]]

    @property
    def latest_series(self) -> int:
        return self._state["series"]

    @property
    def apartments(self) -> dict[str, float | None]:
        return {_("Apartment"): None}

    @property
    def limits(self) -> dict[str, Limit]:
        stated = [Limit(*each) for each in self._state["limits"].values()]
        return dict(zip(self.apartments, stated, strict=False))

    @property
    def needs(self) -> list[Need]:
        return [Need(kind=kind, note=note) for kind, note in self._state["needs"].items()]

    def save_reply(self, series: int, number: int, comparison: Comparison) -> None:
        replies = self._state["replies"] if series == self.latest_series else []
        replies = [*replies[: number - 1], vars(comparison), *replies[number:]]
        self.session[self.slot] = self._state | {"series": series, "replies": replies}

    def save_limits(self, limits: Mapping[str, Limit]) -> None:
        self.session[self.slot] = self._state | {"limits": dict(limits)}

    def save_needs(self, notes: Mapping[str, str]) -> None:
        self.session[self.slot] = self._state | {"needs": dict(notes)}
