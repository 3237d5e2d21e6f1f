"""Owners (households) and the people through whom they are reached."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from projects.models.locks import lock_owner
from projects.models.permanent import PermanentRecord
from projects.models.project import Project


class Owner(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="owners")
    key = models.CharField(_("Owner id"), max_length=100)
    name = models.CharField(_("Name"), max_length=200, blank=True)
    language = models.CharField(_("Language"), max_length=12, blank=True)

    class Meta:
        ordering = ["key"]
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="one_owner_an_id")]

    def __str__(self) -> str:
        return self.name or self.key

    def lock(self) -> None:
        """Wait for her own other requests and for `Project.lock`, but not for her neighbours.

        Call it first in a transaction that writes only what is hers, and the log.
        """
        lock_owner(self.project_id, self.pk)

    @property
    def is_former(self) -> bool:
        """A correction has left her with no apartment."""
        return not self.apartments.exists()

    @property
    def preferred_language(self) -> str:
        return self.language or self.project.language


class Contact(models.Model):
    owner = models.ForeignKey(Owner, models.CASCADE, related_name="contacts")
    name = models.CharField(_("Name"), max_length=200, blank=True)
    email = models.EmailField(_("E-mail"), blank=True)
    phone = models.CharField(_("Phone"), max_length=40, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name or self.email or self.phone


class HandOver(PermanentRecord):
    """A sale or an inheritance after publication. The deal passes with the old apartment."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="hand_overs")
    apartment = models.CharField(max_length=100)
    from_owner = models.ForeignKey(Owner, models.PROTECT, related_name="+")
    to_owner = models.ForeignKey(Owner, models.PROTECT, related_name="+")
    reason = models.TextField()
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.apartment
