"""A run: what it was given, what it found, and the analyses made of it.

JSON that is hashed or exported is stored as text, since PostgreSQL would rewrite it.
"""

import json
from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from allocation.models.job import Job
from projects.inputs import Inputs
from projects.models import Project
from projects.models.permanent import PermanentRecord
from projects.rules import Rules


class Run(Job):
    project = models.ForeignKey(Project, models.PROTECT, related_name="runs")
    number = models.PositiveIntegerField()
    revision = models.PositiveIntegerField()
    chosen_rules = models.JSONField()
    rounds_held = models.PositiveSmallIntegerField(default=0)
    is_what_if = models.BooleanField()
    search = models.BooleanField(default=False)
    launched_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    launched_at = models.DateTimeField(auto_now_add=True)
    language = models.CharField(max_length=12)  # of the message, should it fail
    idempotency_key = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="one_run_a_number"),
            models.UniqueConstraint(
                fields=["project", "idempotency_key"],
                condition=~models.Q(idempotency_key=""),
                name="one_run_a_key",
            ),
        ]

    def __str__(self) -> str:
        return _("Run %(number)s") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("allocation:run", args=[self.project_id, self.number])

    @cached_property
    def rules(self) -> Rules:
        return Rules.from_json(self.chosen_rules)

    @property
    def is_stale(self) -> bool:
        return self.revision != self.project.revision


class Snapshot(PermanentRecord):
    run = models.OneToOneField(Run, models.PROTECT, related_name="snapshot")
    seed = models.CharField(max_length=64)
    inputs_json = models.TextField()
    # {owner: the member of staff who typed in or imported some of her answers}
    staff_entered = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.run)

    @cached_property
    def inputs(self) -> Inputs:
        return Inputs.from_json(json.loads(self.inputs_json))


class RunOutcome(PermanentRecord):
    run = models.OneToOneField(Run, models.PROTECT, related_name="outcome")
    result_json = models.TextField()
    proofs_json = models.TextField()

    def __str__(self) -> str:
        return str(self.run)

    @cached_property
    def result(self) -> dict[str, Any]:
        return json.loads(self.result_json)


class Analysis(Job):
    class Kind(models.TextChoices):
        PROOFS = "proofs", _("Checking the proofs")
        PRACTICE = "practice", _("Comparing with today's practice")
        WORSE_OFF = "worse_off", _("Looking for owners who lose")
        WITHOUT_ADJUSTMENT = "without_adjustment", _("Computing again from the raw answers")
        CAP_CURVE = "cap_curve", _("Trying other caps")
        ANSWERS_REVIEW = "answers_review", _("Looking over the answers")
        ENVY_MAP = "envy_map", _("Mapping who envies whom")
        LYING = "lying", _("Trying the median answers for each owner")
        SHAKING = "shaking", _("Shaking the answers")
        OWN_TERMS = "own_terms", _("Pricing the terms that staff set")

    run = models.ForeignKey(Run, models.PROTECT, related_name="analyses")
    kind = models.CharField(max_length=30, choices=Kind)

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "analyses"
        constraints = [models.UniqueConstraint(fields=["run", "kind"], name="one_analysis_a_kind")]

    def __str__(self) -> str:
        return self.get_kind_display()


class Findings(PermanentRecord):
    analysis = models.OneToOneField(Analysis, models.PROTECT, related_name="findings")
    content_json = models.TextField()

    class Meta:
        verbose_name_plural = "findings"

    def __str__(self) -> str:
        return str(self.analysis)

    @cached_property
    def content(self) -> dict[str, Any]:
        return json.loads(self.content_json)
