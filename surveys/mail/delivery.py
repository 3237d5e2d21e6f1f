"""Handing waiting messages to the mail server."""

import smtplib
import time
from datetime import timedelta

from django.conf import settings
from django.db.models import F, QuerySet
from django.utils import timezone

from surveys.mail.composing import compose, still_needed
from surveys.models import Message

Status = Message.Status
Problem = Message.Problem

# A long mailing gives way this often, so that sweeps and other projects' mail get a turn.
TURN_SECONDS = 5
# A sender that dies holds its message this long. If the server had taken it, it goes out twice
# under one Message-ID, which is better than never.
LEASE = timedelta(minutes=5)
SHORTEST_PAUSE, LONGEST_PAUSE = timedelta(seconds=5), timedelta(minutes=15)
GIVE_UP_AFTER = timedelta(days=3)


def due_messages() -> QuerySet[Message]:
    return Message.objects.filter(status=Status.WAITING, due_at__lte=timezone.now())


def deliver_due(project_id: int) -> bool:
    """Send a project's due messages for one turn. True if there may be more."""
    ends = time.monotonic() + TURN_SECONDS
    while time.monotonic() < ends:
        due = due_messages().filter(owner__project=project_id)
        message = due.select_related("owner__project").first()
        if message is None:
            return False
        claimed = due_messages().filter(pk=message.pk)
        if not claimed.update(due_at=timezone.now() + LEASE, attempts=F("attempts") + 1):
            continue
        problem = _deliver(message)
        if problem in (Problem.UNREACHABLE, Problem.SIGN_IN):
            # The others would each wait for the same time-out.
            due.update(problem=problem, due_at=timezone.now() + _pause(message))
            return False
    return True


def _deliver(message: Message) -> Problem | None:
    if not still_needed(message):
        _settle(message, Status.DROPPED)
        return None
    try:
        compose(message).send()
    except (OSError, ValueError) as error:
        problem, lasting = _diagnose(error)
        if lasting or timezone.now() - message.created_at > GIVE_UP_AFTER:
            _settle(message, Status.FAILED, problem)
        else:
            again = timezone.now() + _pause(message)
            Message.objects.filter(pk=message.pk).update(problem=problem, due_at=again)
        return problem
    _settle(message, Status.SENT if settings.MAIL_IS_SENT else Status.KEPT)
    return None


def _settle(message: Message, status: Status, problem: str = "") -> None:
    sent_at = timezone.now() if status in (Status.SENT, Status.KEPT) else None
    Message.objects.filter(pk=message.pk).update(
        status=status, problem=problem, sent_at=sent_at, code=""
    )


def _pause(message: Message) -> timedelta:
    """As long again as the message has waited, so that the pauses double."""
    return min(max(timezone.now() - message.created_at, SHORTEST_PAUSE), LONGEST_PAUSE)


def _diagnose(error: Exception) -> tuple[Problem, bool]:
    """The problem, and whether it will last. The server's own words may quote the message."""
    match error:
        case smtplib.SMTPRecipientsRefused():
            lasting = all(code >= 500 for code, _ in error.recipients.values())
            return (Problem.ADDRESS if lasting else Problem.DEFERRED), lasting
        case smtplib.SMTPDataError():
            lasting = error.smtp_code >= 500
            return (Problem.REFUSED if lasting else Problem.DEFERRED), lasting
        case smtplib.SMTPAuthenticationError() | smtplib.SMTPSenderRefused():
            return Problem.SIGN_IN, False
        case OSError():
            return Problem.UNREACHABLE, False
    return Problem.ADDRESS, True
