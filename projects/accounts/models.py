"""Staff accounts. Owners have none: they come in by a private link."""

import hashlib
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models, transaction
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from projects.history import audit


def digest_of(secret: str) -> str:
    """For long random secrets, which need neither salt nor a slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.lower(), **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None, name: str = "") -> "User":
        """An admin whom no other admin invited, as `createsuperuser` and the set-up page make."""
        with transaction.atomic():
            user = self.create_user(email, password, name=name, role=User.Role.ADMIN)
            audit.record(None, None, "account.created", account=user.pk, role=user.role)
        return user


class User(AbstractBaseUser):
    class Role(models.TextChoices):
        MANAGER = "manager", _("Project manager")
        ADMIN = "admin", _("Admin")

    email = models.EmailField(_("E-mail"), unique=True)
    name = models.CharField(_("Name"), max_length=200, blank=True)
    role = models.CharField(_("Role"), max_length=16, choices=Role, default=Role.MANAGER)
    is_active = models.BooleanField(default=True)
    # Raising it ends all of the account's sessions and password links.
    access_version = models.PositiveIntegerField(default=1)

    USERNAME_FIELD = EMAIL_FIELD = "email"
    objects: ClassVar[UserManager] = UserManager()

    def __str__(self) -> str:
        return self.name or self.email

    @property
    def is_admin(self) -> bool:
        return self.role == self.Role.ADMIN

    @property
    def has_joined(self) -> bool:
        return self.has_usable_password()

    def get_session_auth_hash(self) -> str:
        state = f"{self.password}:{self.access_version}"
        return salted_hmac("fairflat.session", state, algorithm="sha256").hexdigest()

    def lock(self) -> None:
        """Wait for this account's other writers, and reload it. Call it first in a transaction."""
        self.refresh_from_db(from_queryset=User.objects.select_for_update(no_key=True))


class PasswordMail(models.Model):
    """The latest message with a password link. The link itself is made only as it is sent."""

    user = models.OneToOneField(User, models.CASCADE, related_name="password_mail")
    language = models.CharField(max_length=12)
    asked_at = models.DateTimeField()
    # Empty once the message has gone, or has been given up.
    next_try_at = models.DateTimeField(null=True)
    has_failed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Password mail {self.pk}"


class RecoveryCode(models.Model):
    """Stands in for the second factor, once."""

    user = models.ForeignKey(User, models.CASCADE, related_name="recovery_codes")
    digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"Recovery code {self.pk}"


class ApiToken(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens")
    name = models.CharField(_("Name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    last_characters = models.CharField(max_length=4)
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_at = models.DateTimeField(null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name
