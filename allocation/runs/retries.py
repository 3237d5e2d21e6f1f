"""Retrying the runs and analyses that a dead worker or an emptied broker left behind."""

from datetime import timedelta
from typing import Any

from celery import Task
from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from allocation.models import Job
from allocation.runs.execution import note_failure
from config.backends.queueing import enqueue

# A job that kills its worker must not go round for ever.
MOST_ATTEMPTS = 3


def recover(model: type[Job], task: Task) -> None:
    now = timezone.now()
    lease = timedelta(seconds=settings.RUN_LEASE_SECONDS)
    time_limit = timedelta(seconds=settings.RUN_TIME_LIMIT_SECONDS) + lease
    for job in model._default_manager.filter(status__in=Job.UNFINISHED):
        if job.started_at is None or job.lease_ends_at is None or job.status == Job.Status.QUEUED:
            if job.queued_at + lease < now:
                _queue_again(job, task)
        elif job.started_at + time_limit < now:
            _fail(job, _same_attempt(job), Job.Failure.TIME)
        elif job.lease_ends_at < now and job.attempts >= MOST_ATTEMPTS:
            _fail(job, _not_renewed(job), Job.Failure.WORKER)
        elif job.lease_ends_at < now:
            _queue_again(job, task)


def _queue_again(job: Job, task: Task) -> None:
    """A second message for a job that still has one is harmless: only one can claim it."""
    if _not_renewed(job).update(status=Job.Status.QUEUED, queued_at=timezone.now()):
        enqueue(task, job.pk)


@transaction.atomic
def _fail(job: Job, still_so: QuerySet[Any], failure: Job.Failure) -> None:
    if still_so.update(status=Job.Status.FAILED, failure=failure, ended_at=timezone.now()):
        note_failure(job, failure)


def _not_renewed(job: Job) -> QuerySet[Any]:
    return _same_attempt(job).filter(lease_ends_at=job.lease_ends_at)


def _same_attempt(job: Job) -> QuerySet[Any]:
    return type(job)._default_manager.filter(pk=job.pk, status=job.status, attempts=job.attempts)
