"""Owners' private links, and the count of guesses at them."""

import secrets

from django.conf import settings
from django.db import models
from django.db.models import QuerySet
from django.urls import reverse

from projects.models import Owner, Project
from surveys.roster import surveyed_owners

# Nothing that is misread from a letter or restyled by a chat app. 26 of these hold 128 bits.
READABLE = "abcdefghjkmnpqrstuvwxyz23456789"
SECRET_LENGTH = 26


def new_secret() -> str:
    return "".join(secrets.choice(READABLE) for _ in range(SECRET_LENGTH))


class Link(models.Model):
    owner = models.ForeignKey(Owner, models.CASCADE, related_name="links")
    # Not hashed: the manager copies and prints it. What guards the answers is the code.
    secret = models.CharField(max_length=SECRET_LENGTH, unique=True, default=new_secret)
    created_at = models.DateTimeField(auto_now_add=True)
    revoked_at = models.DateTimeField(null=True, blank=True)
    code_digest = models.CharField(max_length=64, blank=True)
    # An admin gave the code to the owner, so it opens her answers whoever entered them.
    code_from_admin = models.BooleanField(default=False)
    # What a device that was given the code keeps in its cookie. A new code changes it.
    device_token = models.CharField(max_length=64, blank=True)
    wrong_codes = models.PositiveIntegerField(default=0)
    locked_until = models.DateTimeField(null=True, blank=True)
    help_asked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["owner"], condition=models.Q(revoked_at=None), name="one_live_link_an_owner"
            )
        ]

    def __str__(self) -> str:
        return f"Link {self.pk}"

    @property
    def path(self) -> str:
        return reverse("surveys:owner_home", args=[self.secret])

    @property
    def url(self) -> str:
        return settings.SITE_URL + self.path

    @property
    def has_code(self) -> bool:
        return bool(self.code_digest)


class LinkGuesses(models.Model):
    """How many links that do not exist one network address has asked for lately."""

    address_digest = models.CharField(max_length=64, unique=True)
    since = models.DateTimeField()
    count = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.count} guesses"


def live_links(project: Project) -> QuerySet[Link]:
    return Link.objects.filter(owner__project=project, revoked_at=None)


def make_missing_links(project: Project) -> None:
    without = surveyed_owners(project).exclude(pk__in=live_links(project).values("owner"))
    Link.objects.bulk_create(Link(owner=owner) for owner in without)
