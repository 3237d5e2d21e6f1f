"""An owner's own answers: what her link may show, saving one, and finishing."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from config.backends.prepared_queries import prepared
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal
from surveys.answers.receipts import receipt
from surveys.answers.snapshot import asked_keys, counting_answers_of, gather
from surveys.mail.outbox import post
from surveys.models import Answer, Link, Message, Response

# One e-mail for a sitting's changes, and not one for each.
RECEIPT_DELAY = timedelta(minutes=10)


@dataclass(frozen=True)
class Saved:
    """The answers that count: those that a link may show, and the keys of the others."""

    shown: dict[str, Answer]
    hidden: frozenset[str] = frozenset()


def saved_answers(link: Link, keys: Collection[str] | None = None) -> Saved:
    """Whoever holds a link can pick its code, so it shows only what was given through it.

    A caller that has the project's `asked_keys` saves a query by passing them.
    """
    answers = counting_answers_of(link.owner, keys or asked_keys(link.owner.project))
    shown = {
        key: answer
        for key, answer in answers.items()
        if link.code_from_admin or answer.link_id == link.pk
    }
    return Saved(shown, frozenset(answers.keys() - shown.keys()))


def takes_answers(project: Project) -> bool:
    """The closing date holds to the second, however late the sweep that closes the survey."""
    return project.is_open and not (project.closes_at and project.closes_at <= timezone.now())


def require_answering(link: Link) -> bool:
    """Take her lock, so that a close or a reset comes wholly before or after.

    Returns whether she has finished, which spares each save a query.
    """
    link.owner.lock()
    project = link.owner.project
    ((project.status, project.closes_at, revoked_at, finished_at),) = _standing(link.pk)
    if not takes_answers(project):
        raise Refusal(_("The survey has closed, so this was not saved."))
    if revoked_at:
        raise Refusal(_("This link has been replaced, so this was not saved."))
    return finished_at is not None


@transaction.atomic
def save_answer(link: Link, key: str, theta: float | None, has: bool | None) -> None:
    """Add to her history, unless it repeats her last answer, as a double tap does."""
    has_finished = require_answering(link)
    given = {"theta": theta, "has": has, "link_id": link.pk}
    if _last_answer(link.owner_id, key) == [given]:
        return
    Answer.objects.create(owner=link.owner, characteristic=key, source=Answer.Source.OWNER, **given)
    # A receipt over hidden answers would tell whether a new answer equals the hidden one.
    if has_finished and not (saved := saved_answers(link)).hidden:
        _give_receipt(link, Response.objects.get(owner=link.owner), saved, RECEIPT_DELAY)


@transaction.atomic
def finish(link: Link) -> None:
    """Mark her response as complete and give her a receipt. Doing it again changes nothing."""
    require_answering(link)
    owner, saved = link.owner, saved_answers(link)
    if len(saved.shown) < owner.project.characteristics.count():
        raise Refusal(_("Some questions have no answer yet. “I don't know” is an answer too."))
    response, _created = Response.objects.get_or_create(owner=owner)
    if response.finished_at is None:
        response.finished_at = timezone.now()
        response.save(update_fields=["finished_at"])
        audit.record(owner.project, owner, "response.finished")
    _give_receipt(link, response, saved, timedelta())


def _give_receipt(link: Link, response: Response, saved: Saved, delay: timedelta) -> None:
    owner = link.owner
    (answers,) = gather((owner.key, key, a.theta, a.has) for key, a in saved.shown.items())
    code = receipt(owner.project, answers)
    if code == response.receipt:
        return
    response.receipt = code
    response.save(update_fields=["receipt"])
    # The code stands for her answers, which ties them to the chain without showing them.
    audit.record(owner.project, owner, "receipt.given", receipt=code)
    unsent = owner.messages.filter(kind=Message.Kind.RECEIPT, status=Message.Status.WAITING)
    unsent.update(status=Message.Status.DROPPED)
    latest = max(answer.pk for answer in saved.shown.values())
    post(owner.project, [owner], Message.Kind.RECEIPT, latest, delay=delay)


@prepared
def _standing(link_id: int) -> QuerySet[Link, Any]:
    return Link.objects.filter(pk=link_id).values_list(
        "owner__project__status",
        "owner__project__closes_at",
        "revoked_at",
        "owner__response__finished_at",
    )


@prepared
def _last_answer(owner_id: int, key: str) -> QuerySet[Answer, Any]:
    history = Answer.objects.filter(owner=owner_id, characteristic=key)
    return history.order_by("-pk").values("theta", "has", "link_id")[:1]
