"""What counts as an owner's answer to a result, although she did not give it through her link."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from allocation.models.review import Publication
from projects.models import Owner
from projects.models.permanent import PermanentRecord


class Signature(PermanentRecord):
    class Kind(models.TextChoices):
        SIGNED = "signed", _("Signed on paper")
        REFUSED = "refused", _("Refused to sign")
        CARRIED_OVER = "carried_over", _("Accepted the same deal in the earlier result")

    publication = models.ForeignKey(Publication, models.PROTECT, related_name="signatures")
    owner = models.ForeignKey(Owner, models.PROTECT, related_name="signatures")
    kind = models.CharField(max_length=12, choices=Kind)
    # The date on the paper, or that of the earlier acceptance.
    dated = models.DateField()
    recorded_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True, blank=True
    )
    recorded_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.owner)
