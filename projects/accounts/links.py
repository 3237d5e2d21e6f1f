"""Signed links: to set a password, and to make the first admin. Nothing of them is stored."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.core import signing
from django.urls import reverse

from projects.accounts.models import User

FIRST_ADMIN = "fairflat.first-admin"
FIRST_ADMIN_LIFE = timedelta(days=1)


class PasswordTokens(PasswordResetTokenGenerator):
    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        return f"{super()._make_hash_value(user, timestamp)}:{user.access_version}"


def password_link(user: User) -> str:
    token = PasswordTokens().make_token(user)
    return settings.SITE_URL + reverse("accounts:set_password", args=[user.pk, token])


def holder_of_password_link(user_id: int, token: str) -> User | None:
    user = User.objects.filter(pk=user_id, is_active=True).first()
    return user if PasswordTokens().check_token(user, token) else None


def first_admin_link() -> str | None:
    """Only while there is no admin."""
    if _admin_exists():
        return None
    token = signing.dumps(None, salt=FIRST_ADMIN)
    return settings.SITE_URL + reverse("accounts:first_admin", args=[token])


def opens_first_admin(token: str) -> bool:
    try:
        signing.loads(token, salt=FIRST_ADMIN, max_age=FIRST_ADMIN_LIFE)
    except signing.BadSignature:
        return False
    return not _admin_exists()


def _admin_exists() -> bool:
    return User.objects.filter(role=User.Role.ADMIN, is_active=True).exists()
