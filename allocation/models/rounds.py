"""Rounds of shortlists: the prices that were shown, and every list and limit ever given."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from allocation.models.job import Job
from projects.models import Owner, Project
from projects.models.permanent import PermanentRecord
from surveys.models.answers import has_one_author
from surveys.models.replies import Authored


class Pricing(Job):
    """The price list that follows from the answers and from the rounds that had closed."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="pricings")
    chosen_rules = models.JSONField()
    language = models.CharField(max_length=12)  # of the message, should it fail
    inputs_json = models.TextField()  # emptied once it is solved
    inputs_hash = models.CharField(max_length=64)
    # Of the apartments and rules alone. A round is reopened when this changes.
    offer_hash = models.CharField(max_length=64)
    # Exact decimals as text, by the id of the new or the old apartment.
    prices = models.JSONField(default=dict)
    credits = models.JSONField(default=dict)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Pricing {self.pk}"


class Round(models.Model):
    class Status(models.TextChoices):
        PRICING = "pricing", _("Waiting for prices")
        OPEN = "open", _("Round open")
        CLOSED = "closed", _("Round closed")

    project = models.ForeignKey(Project, models.PROTECT, related_name="rounds")
    number = models.PositiveSmallIntegerField()
    status = models.CharField(max_length=8, choices=Status, default=Status.PRICING)
    pricing = models.ForeignKey(Pricing, models.PROTECT, related_name="+")
    # What owners saw before: in the last round, or in this one before a correction.
    earlier_pricing = models.ForeignKey(
        Pricing, models.PROTECT, null=True, blank=True, related_name="+"
    )
    reason = models.TextField(blank=True)  # for a round beyond those announced
    opened_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    asked_at = models.DateTimeField(default=timezone.now)
    opened_at = models.DateTimeField(null=True, blank=True)
    reopened_at = models.DateTimeField(null=True, blank=True)
    closes_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="one_round_a_number"),
            models.UniqueConstraint(
                fields=["project"], condition=~models.Q(status="closed"), name="one_round_at_a_time"
            ),
        ]

    def __str__(self) -> str:
        return _("Round %(number)s") % {"number": self.number}

    @property
    def is_closed(self) -> bool:
        return self.status == self.Status.CLOSED

    @property
    def takes_lists(self) -> bool:
        """The deadline holds to the second, however late the sweep that closes the round."""
        return self.status == self.Status.OPEN and timezone.now() < self.closes_at


class Shortlist(Authored, PermanentRecord):
    """A list for one old apartment, a limit for it, or both. The latest of each counts.

    A list counts only at the prices that it was made at. A limit outlasts a reopening.
    """

    round = models.ForeignKey(Round, models.PROTECT, related_name="shortlists")
    pricing = models.ForeignKey(Pricing, models.PROTECT, related_name="+")
    owner = models.ForeignKey(Owner, models.PROTECT, related_name="shortlists")
    # Ids and not foreign keys: the history outlives an apartment that a correction removes.
    apartment = models.CharField(max_length=100)
    choices = models.JSONField(null=True, blank=True)  # null if only a limit was given
    states_limit = models.BooleanField(default=False)
    limit = models.FloatField(null=True, blank=True)  # stated and null, it is "no limit"

    class Meta:
        ordering = ["id"]
        constraints = [
            has_one_author("shortlist"),
            models.CheckConstraint(
                condition=models.Q(limit__isnull=True) | models.Q(limit__gte=0, states_limit=True),
                name="shortlist_limit_is_stated",
            ),
        ]

    def __str__(self) -> str:
        return f"Shortlist {self.pk}"
