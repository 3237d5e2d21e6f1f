"""Valuations and premiums as they stood at one revision of a closed project."""

from django.db import models

from projects.models import Project
from projects.models.permanent import PermanentRecord


class StoredValuation(PermanentRecord):
    """`raw`, `adjusted` and `normalised` map each characteristic to a percentage."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="valuations")
    revision = models.PositiveIntegerField()
    owner_key = models.CharField(max_length=100)
    raw = models.JSONField()
    adjusted = models.JSONField()
    normalised = models.JSONField()
    # The characteristics whose raw value is the others' median.
    filled = models.JSONField()
    exponent = models.FloatField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["project", "revision", "owner_key"], name="one_valuation_a_revision"
            )
        ]

    def __str__(self) -> str:
        return self.owner_key


class StoredPremium(PermanentRecord):
    project = models.ForeignKey(Project, models.CASCADE, related_name="premiums")
    revision = models.PositiveIntegerField()
    characteristic = models.CharField(max_length=60)
    premium = models.FloatField()
    p_value = models.FloatField(null=True, blank=True)
    with_count = models.PositiveIntegerField()
    without_count = models.PositiveIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["project", "revision", "characteristic"], name="one_premium_a_revision"
            )
        ]

    def __str__(self) -> str:
        return self.characteristic
