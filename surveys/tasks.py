"""The survey's queued work."""

from celery import shared_task

from surveys.access.guesses import forget_old_guesses
from surveys.lifecycle import close_due_surveys
from surveys.mail.delivery import deliver_due, due_messages
from surveys.mail.outbox import wake_sender


@shared_task
def send_mail(project_id: int) -> None:
    if deliver_due(project_id):
        wake_sender(project_id)


@shared_task
def sweep() -> None:
    """Close the surveys whose date has come, and queue the mail that is still waiting."""
    close_due_surveys()
    for project_id in due_messages().order_by().values_list("owner__project", flat=True).distinct():
        wake_sender(project_id)
    forget_old_guesses()
