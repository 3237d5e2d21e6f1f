"""The projects' queued work."""

from celery import shared_task

from projects.uploads.staging import discard_stale_uploads


@shared_task
def sweep() -> None:
    discard_stale_uploads()
