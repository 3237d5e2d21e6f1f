"""The state of work for a Celery worker. The database holds it; the broker only wakes workers."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

STAGES = {
    "values": _("Turning answers into values"),
    "assignment": _("Assigning apartments"),
    "caps": _("Fitting the payments to the caps"),
    "envy": _("Levelling envy"),
    "search": _("Searching for less envy"),
    "prices": _("Working out the prices"),
    "proofs": _("Writing the proofs"),
}


class Job(models.Model):
    class Status(models.TextChoices):
        QUEUED = "queued", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", pgettext_lazy("run", "Finished")
        FAILED = "failed", _("Failed")
        CANCELLED = "cancelled", _("Cancelled")

    class Failure(models.TextChoices):
        INPUT = "input", _("The project's data does not allow a plan.")
        SOLVER = "solver", _("The solver's answer failed our own check, so it was thrown away.")
        TIME = "time", _("It ran past this installation's time limit.")
        MEMORY = "memory", _("The server ran out of memory.")
        WORKER = "worker", _("The worker stopped in the middle of it, on every attempt.")
        FAULT = "fault", _("Fairflat met a fault of its own. The server's log has the details.")

    UNFINISHED = (Status.QUEUED, Status.RUNNING)

    status = models.CharField(max_length=12, choices=Status, default=Status.QUEUED, db_index=True)
    # Also says whose turn it is: a worker writes only while the count is the one that it claimed.
    attempts = models.PositiveSmallIntegerField(default=0)
    queued_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True, blank=True)
    lease_ends_at = models.DateTimeField(null=True, blank=True)
    ended_at = models.DateTimeField(null=True, blank=True)
    stage = models.CharField(max_length=30, blank=True)
    stage_done = models.FloatField(default=0)
    failure = models.CharField(max_length=12, choices=Failure, blank=True)
    failure_detail = models.TextField(blank=True)

    class Meta:
        abstract = True

    @property
    def is_unfinished(self) -> bool:
        return self.status in self.UNFINISHED

    @property
    def is_done(self) -> bool:
        return self.status == self.Status.DONE

    @property
    def activity(self) -> str:
        if self.status == self.Status.QUEUED:
            return str(_("Waiting for a worker. It will start by itself."))
        return str(STAGES.get(self.stage) or self.get_status_display())

    @property
    def failure_text(self) -> str:
        return f"{self.get_failure_display()} {self.failure_detail}".strip()
