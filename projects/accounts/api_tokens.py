"""Tokens with which scripts act as a member of the staff. Only their digests are stored."""

import secrets
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from projects.access import require_admin
from projects.accounts.models import ApiToken, User, digest_of
from projects.accounts.validation import require_valid
from projects.history import audit

# Lets people and secret scanners recognise a token.
PREFIX = "fairflat_"
# Most requests then write nothing.
LAST_USE_PRECISION = timedelta(minutes=5)


def live_tokens(user: User) -> QuerySet[ApiToken]:
    return user.api_tokens.filter(revoked_at=None)


@transaction.atomic
def create_token(user: User, name: str) -> tuple[ApiToken, str]:
    """The record and its secret, which cannot be shown again."""
    secret = PREFIX + secrets.token_hex(24)
    token = ApiToken(
        user=user, name=name.strip(), digest=digest_of(secret), last_characters=secret[-4:]
    )
    require_valid(token, "name")
    token.save()
    audit.record(None, user, "api_token.created", account=user.pk, token=token.pk)
    return token, secret


@transaction.atomic
def revoke_token(actor: User, token: ApiToken) -> None:
    if token.user_id != actor.pk:
        require_admin(actor)
    if ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.record(None, actor, "api_token.revoked", account=token.user_id, token=token.pk)


def use_token(secret: str) -> ApiToken | None:
    """The live token of an active account that has this secret, with its use noted."""
    live = ApiToken.objects.filter(digest=digest_of(secret), revoked_at=None, user__is_active=True)
    token, now = live.select_related("user").first(), timezone.now()
    if token and (token.last_used_at is None or now - token.last_used_at > LAST_USE_PRECISION):
        token.last_used_at = now
        token.save(update_fields=["last_used_at"])
    return token
