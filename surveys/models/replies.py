"""What an owner gives beside her answers: either-or replies, her limits and her needs."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from projects.inputs import Comparison
from projects.models import Owner
from projects.models.permanent import PermanentRecord
from surveys.models.answers import Answer, has_one_author
from surveys.models.links import Link


class Authored(models.Model):
    """Who gave a record, recorded as for an `Answer`."""

    source = models.CharField(max_length=8, choices=Answer.Source)
    link = models.ForeignKey(Link, models.RESTRICT, null=True, blank=True, related_name="+")
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    device = models.CharField(max_length=16, blank=True, default="")
    by_helper = models.BooleanField(null=True, blank=True)
    saved_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True


class Reply(Authored, PermanentRecord):
    """An either-or question as she saw it, with her choice.

    Her latest series counts, and in it the latest reply of each number. A series that holds only
    the number 0 withdraws the one before it.
    """

    class Choice(models.TextChoices):
        FIRST = "first", _("Apartment A")
        SECOND = "second", _("Apartment B")
        SAME = "same", _("No preference")

    owner = models.ForeignKey(Owner, models.CASCADE, related_name="either_or_replies")
    series = models.PositiveIntegerField()
    number = models.PositiveSmallIntegerField()
    difference = models.JSONField(default=dict, blank=True)
    premium = models.FloatField(default=0)
    choice = models.CharField(max_length=6, choices=Choice, blank=True)

    class Meta:
        constraints = [has_one_author("reply")]
        indexes = [models.Index(fields=["owner", "series", "number"])]

    def __str__(self) -> str:
        return f"Reply {self.pk}"

    @property
    def comparison(self) -> Comparison:
        return Comparison(difference=self.difference, premium=self.premium, choice=self.choice)


class StatedLimit(Authored, PermanentRecord):
    """The most that she could pay for one old apartment. The latest counts."""

    class Kind(models.TextChoices):
        AMOUNT = "amount", _("An amount")
        NONE = "none", _("No limit")
        DEFAULT = "default", _("The announced limit")

    owner = models.ForeignKey(Owner, models.CASCADE, related_name="stated_limits")
    # An id and not a foreign key: the history outlives an apartment that a correction removes.
    apartment = models.CharField(max_length=100)
    kind = models.CharField(max_length=8, choices=Kind)
    amount = models.FloatField(null=True, blank=True)

    class Meta:
        constraints = [
            has_one_author("limit"),
            models.CheckConstraint(
                condition=models.Q(kind="amount", amount__isnull=False, amount__gte=0)
                | models.Q(kind__in=["none", "default"], amount__isnull=True),
                name="limit_has_its_amount",
            ),
        ]

    def __str__(self) -> str:
        return f"Limit {self.pk}"


class Need(Authored):
    """Something that money cannot replace. It binds only as the promise that staff make of it."""

    class Kind(models.TextChoices):
        WHEELCHAIR = "wheelchair", _("A home fit for a wheelchair")
        NO_STAIRS = "no_stairs", _("No stairs to climb")
        OTHER = "other", _("Something else")

    class Status(models.TextChoices):
        WAITING = "waiting", _("Not decided yet")
        CONFIRMED = "confirmed", _("Promised")
        DECLINED = "declined", _("Not promised")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    owner = models.ForeignKey(Owner, models.CASCADE, related_name="needs")
    kind = models.CharField(max_length=12, choices=Kind)
    note = models.TextField(blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    # What was promised: {"apartment": old id, "requires": key} or {"apartment": …, "pinned": id}.
    promise = models.JSONField(default=dict, blank=True)
    reply = models.TextField(blank=True)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    decided_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [has_one_author("need")]

    def __str__(self) -> str:
        return f"Need {self.pk}"
