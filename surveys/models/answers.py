"""A project's survey, each owner's one response, and every answer ever given."""

import secrets

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from projects.models import Owner, Project
from projects.models.permanent import PermanentRecord
from projects.rules import Rules
from surveys.models.links import Link, live_links, make_missing_links
from surveys.roster import surveyed_owners


def new_receipt_key() -> str:
    return secrets.token_hex(32)


def has_one_author(record: str) -> models.CheckConstraint:
    return models.CheckConstraint(
        condition=models.Q(source="owner", link__isnull=False, entered_by__isnull=True)
        | models.Q(source__in=["paper", "file"], link__isnull=True, entered_by__isnull=False),
        name=f"{record}_has_one_author",
    )


class Survey(models.Model):
    project = models.OneToOneField(Project, models.CASCADE, related_name="survey")
    # Never shown, unlike the lottery's seed: with it, answers could be guessed from a receipt.
    receipt_key = models.CharField(max_length=64, default=new_receipt_key)
    fingerprint = models.CharField(max_length=64, blank=True)
    # A correction can change the project's rules, but not what the owners were told.
    rules_at_opening = models.JSONField()
    # The paper form's either-or questions. Kept, since a later release may choose others.
    paper_pairs = models.JSONField(default=list, blank=True)

    def __str__(self) -> str:
        return str(self.project)

    @property
    def rules(self) -> Rules:
        return Rules.from_json(self.rules_at_opening)

    def match_links_to_owners(self) -> None:
        """A new owner gets her link, and one who is left with no apartment loses hers."""
        former = live_links(self.project).exclude(owner__in=surveyed_owners(self.project))
        former.update(revoked_at=timezone.now())
        make_missing_links(self.project)


class Response(models.Model):
    """It exists once the owner has picked her code, or staff have entered her answers."""

    owner = models.OneToOneField(Owner, models.CASCADE, related_name="response")
    started_at = models.DateTimeField(auto_now_add=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    receipt = models.CharField(max_length=20, blank=True)

    def __str__(self) -> str:
        return str(self.owner)


class Answer(PermanentRecord):
    """An owner's latest answer on a characteristic counts; the earlier ones are its history."""

    class Source(models.TextChoices):
        OWNER = "owner", _("The owner, through the link")
        PAPER = "paper", _("Paper form")
        FILE = "file", _("Imported file")

    owner = models.ForeignKey(Owner, models.CASCADE, related_name="answers")
    # A key and not a foreign key: the history outlives a question that a correction removes.
    characteristic = models.CharField(max_length=60)
    theta = models.FloatField(null=True, blank=True)
    has = models.BooleanField(null=True, blank=True)
    source = models.CharField(max_length=8, choices=Source)
    link = models.ForeignKey(Link, models.RESTRICT, null=True, blank=True, related_name="answers")
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    # A random name for the browser, and whether someone was answering for her, if they said.
    device = models.CharField(max_length=16, blank=True, default="")
    by_helper = models.BooleanField(null=True, blank=True)
    saved_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [has_one_author("answer")]

    def __str__(self) -> str:
        return f"Answer {self.pk}"
