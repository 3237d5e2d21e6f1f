"""The survey's queued work."""

import random

from celery import shared_task

from config.mail.senders import sender_for
from surveys.access.guesses import forget_old_guesses
from surveys.lifecycle import close_due_surveys
from surveys.mail.delivery import deliver_due, due_messages
from surveys.mail.outbox import wake_sender


@shared_task
def send_mail(project_id: int) -> None:
    """One turn. If every sender is busy, a sweep or the end of a turn queues it again."""
    with sender_for("owners") as is_free:
        has_more = is_free and deliver_due(project_id)
    if has_more:
        _queue_due_mail(last=project_id)


@shared_task
def sweep() -> None:
    """Close the surveys whose date has come, and queue the mail that is still waiting."""
    close_due_surveys()
    _queue_due_mail()
    forget_old_guesses()


def _queue_due_mail(last: int | None = None) -> None:
    """In a random order, so that no project's mail waits for the end of another's mailing."""
    waiting = due_messages().order_by().values_list("owner__project", flat=True).distinct()
    for project_id in sorted(waiting, key=lambda each: (each == last, random.random())):
        wake_sender(project_id)
