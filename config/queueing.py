"""Handing work to the broker."""

import logging

from celery import Task
from django.db import transaction

from config.celery import BROKER_ERRORS

logger = logging.getLogger(__name__)


def enqueue(task: Task, *ids: int) -> None:
    """Queue a task once the transaction commits.

    A broker that is down fails nobody: the work is a database row, which a sweep queues again.
    """

    def publish() -> None:
        try:
            task.apply_async(ids)
        except BROKER_ERRORS as error:
            logger.warning("%s waits for the broker (%s)", task.name, type(error).__name__)

    transaction.on_commit(publish)
