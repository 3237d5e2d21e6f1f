"""An owner's own answers, either-or replies and limits: saving them, and finishing."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from config.backends.prepared_queries import prepared
from projects.history import audit
from projects.inputs import Comparison
from projects.models import Project
from projects.refusal import Refusal
from surveys.answers.receipts import receipt
from surveys.answers.replies import latest_series, limit_history, reply_history
from surveys.answers.saved import Saved as Saved
from surveys.answers.saved import WholeResponse, may_show, whole_response
from surveys.answers.saved import saved_answers as saved_answers
from surveys.mail.outbox import post
from surveys.models import Answer, Link, Message, Reply, Response, StatedLimit

# One e-mail for a sitting's changes, and not one for each.
RECEIPT_DELAY = timedelta(minutes=10)


class Respondent(NamedTuple):
    """The browser that is answering, and whether its user said that they answer for the owner."""

    device: str = ""
    by_helper: bool | None = None


class Limit(NamedTuple):
    kind: str  # of StatedLimit.Kind
    amount: float | None = None


UNKNOWN = Respondent()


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


def given_through(link: Link, by: Respondent) -> dict[str, Any]:
    return {"owner": link.owner, "source": Answer.Source.OWNER, "link": link, **by._asdict()}


@transaction.atomic
def save_answer(
    link: Link, key: str, theta: float | None, has: bool | None, by: Respondent = UNKNOWN
) -> None:
    """Add to her history, unless it repeats her last answer, as a double tap does."""
    has_finished = require_answering(link)
    if _last_answer(link.owner_id, key) != [{"theta": theta, "has": has, "link_id": link.pk}]:
        Answer.objects.create(characteristic=key, theta=theta, has=has, **given_through(link, by))
        if has_finished:
            _renew_receipt(link)


@transaction.atomic
def save_reply(
    link: Link, series: int, number: int, comparison: Comparison, by: Respondent = UNKNOWN
) -> None:
    """Her reply to one question of a series. The first reply of a later series starts afresh."""
    has_finished = require_answering(link)
    history = reply_history(link.owner_id)
    counting = {reply.number: reply for reply in latest_series(history)}
    latest = max((reply.series for reply in history), default=0)
    if series < latest or (series == latest and not may_show(link, history[-1])):
        raise Refusal(_("These choices were started again elsewhere, so that one was not saved."))
    if series == latest and number in counting and counting[number].comparison == comparison:
        return
    Reply.objects.create(
        series=series, number=number, **vars(comparison), **given_through(link, by)
    )
    if has_finished:
        _renew_receipt(link)


@transaction.atomic
def save_limits(link: Link, limits: Mapping[str, Limit], by: Respondent = UNKNOWN) -> None:
    """`limits` is by old apartment."""
    has_finished = require_answering(link)
    last = {
        each.apartment: (each.kind, each.amount, each.link_id)
        for each in limit_history(link.owner_id)
    }
    added = StatedLimit.objects.bulk_create(
        StatedLimit(apartment=apartment, **limit._asdict(), **given_through(link, by))
        for apartment, limit in limits.items()
        if last.get(apartment) != (*limit, link.pk)
    )
    if added and has_finished:
        _renew_receipt(link)


@transaction.atomic
def finish(link: Link) -> None:
    """Mark her response as complete and give her a receipt. Doing it again changes nothing."""
    require_answering(link)
    owner, whole = link.owner, whole_response(link)
    if len(whole.answers.shown) < owner.project.characteristics.count():
        raise Refusal(_("Some questions have no answer yet. “I don't know” is an answer too."))
    if whole.hides_limit:
        raise Refusal(_("An earlier limit still counts. To finish, state your limit again."))
    if whole.hides_replies:
        # She has answered everything afresh, and whoever held the earlier link may have made them.
        series = reply_history(owner.pk)[-1].series + 1
        Reply.objects.create(series=series, number=0, **given_through(link, UNKNOWN))
        whole = whole_response(link)
    response, _created = Response.objects.get_or_create(owner=owner)
    if response.finished_at is None:
        response.finished_at = timezone.now()
        response.save(update_fields=["finished_at"])
        audit.record(owner.project, owner, "response.finished")
    _give_receipt(link, response, whole, timedelta())


def _renew_receipt(link: Link) -> None:
    # A receipt over hidden answers would tell whether a new answer equals the hidden one.
    if not (whole := whole_response(link)).hides_some:
        _give_receipt(link, Response.objects.get(owner=link.owner), whole, RECEIPT_DELAY)


def _give_receipt(link: Link, response: Response, whole: WholeResponse, delay: timedelta) -> None:
    owner = link.owner
    code = receipt(owner.project, whole.as_input(owner.key))
    if code == response.receipt:
        return
    response.receipt = code
    response.save(update_fields=["receipt"])
    # The code stands for her answers, which ties them to the chain without showing them.
    entry = audit.record(owner.project, owner, "receipt.given", receipt=code)
    unsent = owner.messages.filter(kind=Message.Kind.RECEIPT, status=Message.Status.WAITING)
    unsent.update(status=Message.Status.DROPPED)
    post(owner.project, [owner], Message.Kind.RECEIPT, f"log-{entry.number}", delay=delay)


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
