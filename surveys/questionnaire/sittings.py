"""What the survey's pages read and write, and which page comes next."""

import json
from abc import ABC, abstractmethod
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import get_language

from config.backends.prepared_queries import prepared
from projects.models import Characteristic, OldApartment, Project
from projects.rules import Rules
from surveys.answers import answering
from surveys.answers.replies import asks_limit
from surveys.models import Answer, Link, Response
from surveys.questionnaire.later_steps import LaterSteps, OwnerSteps
from surveys.questionnaire.pairs import choice_count
from surveys.questionnaire.questions import Question, question


class Given(NamedTuple):
    theta: float | None
    has: bool | None


class Sitting(ABC):
    project: Project
    context: dict[str, Any]
    later: LaterSteps

    @cached_property
    def rules(self) -> Rules:
        return self.project.rules

    @cached_property
    def _texts(self) -> dict[str, Any]:
        return dict(_wordings(self.project.pk))

    @property
    def keys(self) -> list[str]:
        return list(self._texts)

    def question(self, key: str) -> Question:
        return _question(key, json.dumps(self._texts[key]), self.rules, get_language())

    @cached_property
    def questions(self) -> dict[str, Question]:
        return {key: self.question(key) for key in self.keys}

    def first_unanswered(self) -> str | None:
        return next((key for key in self.keys if key not in self.given), None)

    def has_gaps(self) -> bool:
        """Whether some question has no answer at all, shown or hidden."""
        return any(key not in self.given and key not in self.hidden for key in self.keys)

    def resume_url(self) -> str:
        unanswered = self.first_unanswered()
        if unanswered and self.takes_answers and not self.hidden:
            return self.url("question", unanswered)
        has_later_steps = self.rules.either_or_questions or self.asks_limit
        if has_later_steps and self.takes_answers and not self.hidden and self.receipt() is None:
            return self.after_questions_url()
        return self.url("summary")

    def after_questions_url(self) -> str:
        """She who has stated her limit has made the choices, or skipped them."""
        if not self.rules.either_or_questions or self.later.limits:
            return self.after_choices_url()
        return self.choices_url() or self.after_choices_url()

    def choices_url(self) -> str | None:
        """Of the next either-or question, if one is left."""
        count = self.choice_count
        made = len(self.later.replies) if count else 0
        return self.url("choice", str(made + 1)) if made < count else None

    def after_choices_url(self) -> str:
        is_due = self.asks_limit and self.later.apartments.keys() - self.later.limits.keys()
        return self.url("limit" if is_due else "summary")

    @property
    def choice_count(self) -> int:
        return choice_count(self.rules, len(self.keys))

    @property
    def asks_limit(self) -> bool:
        return asks_limit(self.project)

    @property
    def has_limits(self) -> bool:
        """Staff may have entered one, even where the survey does not ask for it."""
        return self.asks_limit or bool(self.later.limits or self.later.hidden_limits)

    @property
    def theta(self) -> dict[str, float]:
        given = self.given
        return {k: t for k in self.keys if k in given and (t := given[k].theta) is not None}

    @property
    def replaced(self) -> dict[str, tuple[Answer, Answer]]:
        """The answers that a second device changed, before and after."""
        return {}

    def owns_several(self) -> bool:
        return False

    @property
    @abstractmethod
    def given(self) -> dict[str, Given]: ...

    @property
    @abstractmethod
    def hidden(self) -> frozenset[str]:
        """The questions with an answer that counts but may not be shown here."""

    @property
    @abstractmethod
    def takes_answers(self) -> bool: ...

    @abstractmethod
    def receipt(self) -> str | None:
        """None until she has finished."""

    @abstractmethod
    def url(self, page: str, *args: str) -> str: ...

    @abstractmethod
    def save(self, key: str, given: Given) -> None: ...

    @abstractmethod
    def finish(self) -> None: ...


class OwnerSitting(Sitting):
    def __init__(self, link: Link, by: answering.Respondent = answering.UNKNOWN) -> None:
        self.link, self.project, self.by = link, link.owner.project, by
        self.later = OwnerSteps(link, by)
        self.context = {"link": link, "project": self.project}

    @cached_property
    def _saved(self) -> answering.Saved:
        return answering.saved_answers(self.link, self.keys)

    @cached_property
    def given(self) -> dict[str, Given]:
        return {key: Given(answer.theta, answer.has) for key, answer in self._saved.shown.items()}

    @property
    def hidden(self) -> frozenset[str]:
        return self._saved.hidden

    @property
    def replaced(self) -> dict[str, tuple[Answer, Answer]]:
        return self._saved.replaced

    @property
    def takes_answers(self) -> bool:
        return answering.takes_answers(self.project)

    def owns_several(self) -> bool:
        return len(_apartment_ids(self.link.owner_id)) > 1

    def receipt(self) -> str | None:
        if self.hidden or not (code := next(iter(_receipts(self.link.owner_id)), None)):
            return None
        return None if self.later.hides_replies or self.later.hidden_limits else code

    def url(self, page: str, *args: str) -> str:
        return reverse(f"surveys:owner_{page}", args=[self.link.secret, *args])

    def save(self, key: str, given: Given) -> None:
        answering.save_answer(self.link, key, given.theta, given.has, self.by)
        for outdated in ("_saved", "given"):
            vars(self).pop(outdated, None)

    def finish(self) -> None:
        answering.finish(self.link)


@lru_cache(maxsize=512)
def _question(key: str, texts_json: str, rules: Rules, language: str) -> Question:
    return question(Characteristic(key=key, texts=json.loads(texts_json)), rules)


@prepared
def _wordings(project_id: int) -> QuerySet[Characteristic, tuple[str, Any]]:
    return Characteristic.objects.filter(project=project_id).values_list("key", "texts")


@prepared
def _apartment_ids(owner_id: int) -> QuerySet[OldApartment, int]:
    return OldApartment.objects.filter(owner=owner_id).values_list("pk", flat=True)


@prepared
def _receipts(owner_id: int) -> QuerySet[Response, str]:
    finished = Response.objects.filter(owner=owner_id, finished_at__isnull=False)
    return finished.values_list("receipt", flat=True)
