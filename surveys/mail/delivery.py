"""Handing waiting messages to the mail server."""

import time
from datetime import timedelta

from django.conf import settings
from django.db.models import F, QuerySet
from django.utils import timezone

from config.mail.faults import diagnose
from config.mail.smtp import LONGEST_DELIVERY
from surveys.mail.composing import compose, still_needed
from surveys.models import Message

Status = Message.Status
Problem = Message.Problem

# A long mailing gives way this often, so that other projects' mail gets a turn.
TURN_SECONDS = 5
# A sender that dies holds its message this long. If the server had taken it, it goes out twice
# under one Message-ID, which is better than never.
LEASE = LONGEST_DELIVERY
SHORTEST_PAUSE, LONGEST_PAUSE = timedelta(seconds=5), timedelta(minutes=15)
GIVE_UP_AFTER = timedelta(days=3)
# Only these fail a message for good. After any other problem it waits, and keeps its code.
ABOUT_THE_ADDRESS = (Problem.ADDRESS, Problem.ALPHABET)
# After so many of a problem in a row, the project's other messages would fare no better.
PATIENCE = {
    Problem.UNREACHABLE: 1,
    Problem.SIGN_IN: 1,
    Problem.QUOTA: 1,
    Problem.BLOCKED: 3,
    Problem.REFUSED: 3,
}


def due_messages() -> QuerySet[Message]:
    return Message.objects.filter(status=Status.WAITING, due_at__lte=timezone.now())


def deliver_due(project_id: int) -> bool:
    """Send a project's due messages for one turn. True if there may be more."""
    ends, in_a_row = time.monotonic() + TURN_SECONDS, 0
    while time.monotonic() < ends:
        due = due_messages().filter(owner__project=project_id)
        # Those that were tried least go first, so that none can block the way for ever.
        message = due.select_related("owner__project").order_by("attempts", "pk").first()
        if message is None:
            return False
        claimed = due_messages().filter(pk=message.pk)
        if not claimed.update(due_at=timezone.now() + LEASE, attempts=F("attempts") + 1):
            continue
        problem = _deliver(message)
        in_a_row = in_a_row + 1 if problem in PATIENCE else 0
        if problem in PATIENCE and in_a_row >= PATIENCE[problem]:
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
        problem = Problem(diagnose(error))
        # Under a daily quota, a large mailing rightly takes many days.
        is_stale = problem != Problem.QUOTA and timezone.now() - message.created_at > GIVE_UP_AFTER
        if problem in ABOUT_THE_ADDRESS or is_stale:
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
