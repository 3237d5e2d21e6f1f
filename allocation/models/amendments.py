"""Changes to single deals of a published result: proposed, agreed to, and decided on.

Amounts are stored as decimal strings, since SQLite would keep a decimal as a float.
"""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from allocation.models.review import Publication
from projects.models import Owner
from projects.models.permanent import PermanentRecord


class Amendment(PermanentRecord):
    """It changes nothing until a decision approves it."""

    class Kind(models.TextChoices):
        SWAP = "swap", pgettext_lazy("amendment", "Swap")
        MOVE = "move", _("Move to a spare apartment")
        WITHDRAWAL = "withdrawal", _("Withdrawal")
        COMPENSATION = "compensation", _("Compensation")

    publication = models.ForeignKey(Publication, models.PROTECT, related_name="amendments")
    number = models.PositiveIntegerField()  # within the project
    kind = models.CharField(max_length=12, choices=Kind)
    # The old apartments whose deals it touches. Only a swap has another.
    old = models.CharField(max_length=100)
    other = models.CharField(max_length=100, blank=True)
    # For each of them: old, new_before, new_after, payment_before and payment_after.
    changes = models.JSONField()
    amount = models.CharField(max_length=30)
    area = models.FloatField(null=True, blank=True)  # of the apartment as built
    note = models.TextField(blank=True)
    proposed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    proposed_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["publication", "number"], name="one_amendment_a_number")
        ]

    def __str__(self) -> str:
        return _("Amendment %(number)s") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("allocation:amendment", args=[self.publication.project_id, self.number])

    @property
    def old_ids(self) -> list[str]:
        return [change["old"] for change in self.changes]


class Consent(PermanentRecord):
    """An owner's answer to a proposed amendment. Her latest one counts."""

    amendment = models.ForeignKey(Amendment, models.PROTECT, related_name="consents")
    owner = models.ForeignKey(Owner, models.PROTECT, related_name="consents")
    agrees = models.BooleanField()
    # Set where she answered on paper.
    recorded_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True, blank=True
    )
    given_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.owner)


class AmendmentDecision(PermanentRecord):
    """An approval has a place in its publication's chain. A rejection has none."""

    amendment = models.OneToOneField(Amendment, models.PROTECT, related_name="decision")
    publication = models.ForeignKey(Publication, models.PROTECT, related_name="+")
    position = models.PositiveIntegerField(null=True, blank=True)
    entry_json = models.TextField(blank=True)
    hash = models.CharField(max_length=64, blank=True)
    reason = models.TextField()
    decided_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    decided_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["publication", "position"], name="one_entry_a_place")
        ]

    def __str__(self) -> str:
        return str(self.amendment)

    @property
    def is_approval(self) -> bool:
        return self.position is not None
