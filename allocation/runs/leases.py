"""A worker's hold on a job: claimed atomically, renewed while it works, and ended once."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from allocation.models import Job

logger = logging.getLogger(__name__)
HEARTBEAT_SECONDS = 0.5


class LeaseLost(Exception):
    """The job was cancelled, or given to another worker."""


class OutOfTime(Exception):
    """The job has passed the installation's time limit."""


def claim(job: Job) -> "Lease | None":
    """None if the job is not waiting, as when its task is delivered twice."""
    waiting = type(job)._default_manager.filter(
        pk=job.pk, status=Job.Status.QUEUED, attempts=job.attempts
    )
    claimed = waiting.update(
        status=Job.Status.RUNNING,
        attempts=F("attempts") + 1,
        started_at=timezone.now(),
        lease_ends_at=_lease_end(),
        stage="",
        stage_done=0,
    )
    return Lease(job, job.attempts + 1) if claimed else None


class Lease:
    def __init__(self, job: Job, attempt: int) -> None:
        self._held: QuerySet[Any] = type(job)._default_manager.filter(
            pk=job.pk, status=Job.Status.RUNNING, attempts=attempt
        )
        self._deadline = time.monotonic() + settings.RUN_TIME_LIMIT_SECONDS
        self._stage = ("", 0.0)
        self._lost = False

    def report(self, stage: str, fraction: float) -> None:
        """The computation's progress callback. It is called often, so it touches no database."""
        if self._lost:
            raise LeaseLost
        if time.monotonic() > self._deadline:
            raise OutOfTime
        self._stage = (stage, float(fraction))

    @contextmanager
    def renewed(self) -> Iterator[None]:
        """Renew from a thread: one call to a solver can outlast the lease."""
        finished = threading.Event()
        heartbeat = threading.Thread(target=self._beat_until, args=[finished], daemon=True)
        heartbeat.start()
        try:
            yield
        finally:
            finished.set()
            heartbeat.join()

    @contextmanager
    def ending(self, status: Job.Status, **fields: Any) -> Iterator[None]:
        """A transaction that ends the job, and stores what the body stores, or does neither."""
        with transaction.atomic():
            if not self._held.update(status=status, ended_at=timezone.now(), **fields):
                raise LeaseLost
            yield

    def _beat_until(self, finished: threading.Event) -> None:
        try:
            while not self._lost and not finished.wait(HEARTBEAT_SECONDS):
                self._renew()
        finally:
            connection.close()

    def _renew(self) -> None:
        stage, done = self._stage
        try:
            renewed = self._held.update(lease_ends_at=_lease_end(), stage=stage, stage_done=done)
        except DatabaseError as error:
            logger.warning("A lease could not be renewed (%s)", type(error).__name__)
            connection.close()
        else:
            self._lost = not renewed


def _lease_end() -> datetime:
    return timezone.now() + timedelta(seconds=settings.RUN_LEASE_SECONDS)
