"""What owners say to a published result."""

from django.conf import settings
from django.db import models

from allocation.models.review import Publication
from projects.models import Owner
from projects.models.permanent import PermanentRecord


class Acceptance(PermanentRecord):
    publication = models.ForeignKey(Publication, models.PROTECT, related_name="acceptances")
    owner = models.ForeignKey(Owner, models.PROTECT, related_name="acceptances")
    accepted_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return str(self.owner)


class Objection(PermanentRecord):
    publication = models.ForeignKey(Publication, models.PROTECT, related_name="objections")
    owner = models.ForeignKey(Owner, models.PROTECT, related_name="objections")
    text = models.TextField()
    raised_at = models.DateTimeField(auto_now_add=True)
    # It came through her link, which the manager holds too, with no code to show whose it is.
    without_code = models.BooleanField(default=False)
    # For one on paper: who typed it in, and the day on which the paper came.
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    received_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return str(self.owner)


class Reply(PermanentRecord):
    objection = models.OneToOneField(Objection, models.PROTECT, related_name="reply")
    text = models.TextField()
    replied_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    replied_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name_plural = "replies"

    def __str__(self) -> str:
        return str(self.objection)
