"""A project, its characteristics and its corrections."""

import hashlib

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from projects import catalogue, graded
from projects.models.locks import lock_project
from projects.models.permanent import PermanentRecord
from projects.refusal import Refusal
from projects.rules import Rules


class Project(models.Model):
    class Status(models.TextChoices):
        DRAFT = "draft", _("Draft")
        OPEN = "open", _("Survey open")
        CLOSED = "closed", _("Survey closed")
        IN_REVIEW = "in_review", _("In review")
        PUBLISHED = "published", _("Published")

    class Way(models.TextChoices):
        SEALED = "sealed", _("Sealed survey")
        PRICE_LIST = "price_list", _("Price list")

    name = models.CharField(_("Name"), max_length=200)
    # Empty where the manager set each rule herself, as in release 1.0.0.
    way = models.CharField(max_length=16, choices=Way, blank=True, default="")
    # The way keeps rules and characteristics in step with the apartments, bar these.
    rules_set_by_hand = models.JSONField(default=list, blank=True)
    picks_set_by_hand = models.JSONField(default=list, blank=True)
    language = models.CharField(_("Owners' language"), max_length=12, default="en")
    help_contact = models.CharField(_("Whom owners can ask for help"), max_length=200, blank=True)
    organiser = models.CharField(_("Organiser"), max_length=200, blank=True, default="")
    address = models.CharField(_("The building's address"), max_length=200, blank=True, default="")
    phone = models.CharField(_("Phone for owners"), max_length=40, blank=True, default="")
    payment_to = models.CharField(_("Payments go to"), max_length=200, blank=True, default="")
    payment_due = models.CharField(_("Payments are due"), max_length=200, blank=True, default="")
    payment_method = models.CharField(_("How to pay"), max_length=300, blank=True, default="")
    # Counted from each publication. Empty where no last day was announced.
    objection_days = models.PositiveSmallIntegerField(
        _("Days for objections"), null=True, blank=True
    )
    status = models.CharField(max_length=16, choices=Status, default=Status.DRAFT)
    members = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="projects")
    announced_rules = models.JSONField(default=dict)
    # How its last file of each kind was read.
    reading_choices = models.JSONField(default=dict, blank=True)
    # Each correction raises it, which makes the runs of earlier revisions stale.
    revision = models.PositiveIntegerField(default=1)
    seed = models.CharField(max_length=64, blank=True)
    is_sample = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    opened_at = models.DateTimeField(null=True, blank=True)
    closes_at = models.DateTimeField(null=True, blank=True)
    closed_at = models.DateTimeField(null=True, blank=True)
    # When the first round of shortlists showed owners the new apartments.
    unsealed_at = models.DateTimeField(null=True, blank=True)
    # Stays set through later corrections: once published, the new apartments are known.
    published_at = models.DateTimeField(null=True, blank=True)
    contacts_erased_at = models.DateTimeField(null=True, blank=True)
    # The percentage of the apartments whose owners must accept. Empty is two thirds.
    majority = models.FloatField(null=True, blank=True)
    archived_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("allocation:project", args=[self.pk])

    @property
    def rules(self) -> Rules:
        return Rules.from_json(self.announced_rules)

    @property
    def seed_hash(self) -> str:
        return hashlib.sha256(self.seed.encode()).hexdigest() if self.seed else ""

    @property
    def is_draft(self) -> bool:
        return self.status == self.Status.DRAFT

    @property
    def is_open(self) -> bool:
        return self.status == self.Status.OPEN

    @property
    def has_closed(self) -> bool:
        return not (self.is_draft or self.is_open)

    def lock(self, *, even_if_archived: bool = False) -> None:
        """Wait for this project's other writers, and reload it. Call it first in a transaction.

        Every change begins here, so this is what keeps an archived project read-only.
        """
        lock_project(self.pk)
        self.refresh_from_db(from_queryset=Project.objects.select_for_update(no_key=True))
        if not even_if_archived:
            self.require_not_archived()

    def require_not_archived(self) -> None:
        if self.archived_at:
            raise Refusal(str(_("This project is archived, so nothing in it can be changed.")))


class Characteristic(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="characteristics")
    key = models.CharField(max_length=60)
    position = models.PositiveSmallIntegerField(default=0)
    # For a project's own characteristic: {language: {"label": …, "question": …}}.
    texts = models.JSONField(default=dict, blank=True)

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="one_key_a_project")]

    def __str__(self) -> str:
        return self.label

    @property
    def label(self) -> str:
        if (column := self.graded_column) and self.key not in catalogue.GRADED:
            return str(_("More: %(column)s")) % {"column": column.replace("_", " ")}
        return self.own_text("label") or catalogue.label(self.key)

    @property
    def is_own(self) -> bool:
        """A manager of release 1.0.0 may have worded one whose key the catalogue took later."""
        is_later = self.key in catalogue.FACES or self.key.startswith(graded.PREFIX)
        return self.key not in catalogue.LABELS and (bool(self.texts) or not is_later)

    @property
    def graded_column(self) -> str | None:
        return None if self.is_own else graded.column_of(self.key)

    def own_text(self, part: str) -> str:
        """The manager's wording in the active language, else in any that she wrote."""
        wordings = [
            self.texts.get(get_language(), {}),
            *(self.texts[c] for c in sorted(self.texts)),
        ]
        return next((wording[part] for wording in wordings if wording.get(part)), "")


class Correction(PermanentRecord):
    """A change to what opening or closing the survey had fixed."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="corrections")
    revision = models.PositiveIntegerField()
    action = models.CharField(max_length=60)
    reason = models.TextField()
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-revision"]
        constraints = [
            models.UniqueConstraint(
                fields=["project", "revision"], name="one_correction_a_revision"
            )
        ]

    def __str__(self) -> str:
        return self.reason
