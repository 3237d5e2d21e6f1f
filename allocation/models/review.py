"""A run's way to the owners: submitted, decided on, published."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from allocation.models.run import Run
from projects.models import Project
from projects.models.permanent import PermanentRecord


class Submission(PermanentRecord):
    run = models.ForeignKey(Run, models.PROTECT, related_name="submissions")
    note = models.TextField(blank=True)
    submitted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return str(self.run)


class Decision(PermanentRecord):
    class Verdict(models.TextChoices):
        RETURNED = "returned", _("Returned")
        PUBLISHED = "published", _("Published")

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="decision")
    verdict = models.CharField(max_length=12, choices=Verdict)
    comment = models.TextField(blank=True)
    decided_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    decided_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.get_verdict_display()


class Publication(PermanentRecord):
    """The one with a project's highest number is in force, and supersedes the others."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="publications")
    number = models.PositiveIntegerField()
    run = models.ForeignKey(Run, models.PROTECT, related_name="publications")
    plan = models.CharField(max_length=30)
    announced_rules = models.JSONField()
    reason = models.TextField(blank=True)
    self_reviewed = models.BooleanField()
    # Owners' statements carry these two, so a copy of each lies outside the database.
    bundle_hash = models.CharField(max_length=64)
    audit_hash = models.CharField(max_length=64)
    published_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    published_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="one_publication_a_number")
        ]

    def __str__(self) -> str:
        return str(self.run)


class StoredStatement(models.Model):
    """One owner's figures, so that her page values nothing. They can always be worked out again."""

    publication = models.ForeignKey(Publication, models.CASCADE, related_name="statements")
    owner_key = models.CharField(max_length=100)
    figures_json = models.TextField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["publication", "owner_key"], name="one_statement_each")
        ]

    def __str__(self) -> str:
        return self.owner_key
