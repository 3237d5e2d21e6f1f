"""Handing work to the broker."""

import logging
import time

from celery import Task
from django.db import transaction

from config.celery import BROKER_ERRORS, app

logger = logging.getLogger(__name__)
_next_try_at = 0.0


def enqueue(task: Task | str, *ids: int) -> None:
    """Queue a task once the transaction commits. Code that a task imports gives the task's name.

    A broker that is down fails nobody: the work is a database row, which a sweep queues again.
    """
    transaction.on_commit(lambda: _publish(task, ids))


def _publish(task: Task | str, ids: tuple[int, ...]) -> None:
    global _next_try_at
    began = time.monotonic()
    if began < _next_try_at:
        return
    sendable = app.signature(task) if isinstance(task, str) else task
    try:
        sendable.apply_async(ids)
    except BROKER_ERRORS as error:
        logger.warning("%s waits for the broker (%s)", sendable.name, type(error).__name__)
        # Leave it alone for as long as it kept us waiting: a page may have many tasks to queue.
        waited = time.monotonic() - began
        _next_try_at = began + 2 * waited
