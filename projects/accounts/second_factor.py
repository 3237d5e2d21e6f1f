"""The optional second factor: a code from an authenticator app, or a recovery code."""

import re
import secrets

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from projects.access import require_admin
from projects.accounts.models import RecoveryCode, User, digest_of
from projects.history import audit
from projects.refusal import Refusal

RECOVERY_CODES = 8
# Without the characters that are mistaken for each other on paper.
RECOVERY_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"


def is_on(user: User) -> bool:
    return _devices(user).filter(confirmed=True).exists()


def pending_device(user: User) -> TOTPDevice | None:
    return _devices(user).filter(confirmed=False).first()


@transaction.atomic
def begin(user: User) -> TOTPDevice:
    """A new key for the app. It counts for nothing until `turn_on` has seen a code from it."""
    user.lock()
    if is_on(user):
        raise Refusal(_("Two-step sign-in is already on."))
    _devices(user).delete()
    return TOTPDevice.objects.create(user=user, name="app", confirmed=False)


@transaction.atomic
def turn_on(user: User, code: str) -> list[str]:
    """Returns the recovery codes, which cannot be shown again. The account's sessions end."""
    user.lock()
    device = pending_device(user)
    if device is None or not device.verify_token(_plain(code)):
        raise _wrong_code()
    device.confirmed = True
    device.save()
    user.access_version += 1
    user.save(update_fields=["access_version"])
    audit.record(None, user, "second_factor.enabled", account=user.pk)
    return _new_recovery_codes(user)


@transaction.atomic
def renew_recovery_codes(user: User) -> list[str]:
    user.lock()
    if not is_on(user):
        raise Refusal(_("Two-step sign-in is off."))
    audit.record(None, user, "recovery_codes.renewed", account=user.pk)
    return _new_recovery_codes(user)


@transaction.atomic
def turn_off(actor: User | None, user: User) -> None:
    """By the account's holder, by an admin or, with no actor, by the operator."""
    if actor is not None and actor != user:
        require_admin(actor)
    user.lock()
    if is_on(user):
        audit.record(None, actor, "second_factor.disabled", account=user.pk)
    _devices(user).delete()
    user.recovery_codes.all().delete()


def verify(user: User, code: str) -> None:
    """Each code works once, and each wrong one doubles the wait before the next try."""
    # The refusal is raised after the commit, or it would undo the count of failures.
    with transaction.atomic():
        user.lock()
        device = _devices(user).filter(confirmed=True).first()
        if device and not device.verify_is_allowed()[0]:
            raise Refusal(_("There have been too many wrong codes. Wait a little, and try again."))
        accepted = device is not None and (
            _spend_recovery_code(device, _plain(code)) or device.verify_token(_plain(code))
        )
    if not accepted:
        raise _wrong_code()


def _spend_recovery_code(device: TOTPDevice, code: str) -> bool:
    spent, _kinds = RecoveryCode.objects.filter(user=device.user, digest=digest_of(code)).delete()
    if spent:
        device.throttle_reset()
        audit.record(None, device.user, "recovery_code.used", account=device.user_id)
    return bool(spent)


def _new_recovery_codes(user: User) -> list[str]:
    codes = [
        "-".join("".join(secrets.choice(RECOVERY_ALPHABET) for i in range(4)) for j in range(4))
        for k in range(RECOVERY_CODES)
    ]
    user.recovery_codes.all().delete()
    RecoveryCode.objects.bulk_create(
        RecoveryCode(user=user, digest=digest_of(_plain(code))) for code in codes
    )
    return codes


def _devices(user: User) -> QuerySet[TOTPDevice]:
    return TOTPDevice.objects.filter(user=user)


def _plain(code: str) -> str:
    return re.sub(r"[\W_]", "", code).lower()


def _wrong_code() -> Refusal:
    return Refusal(_("That code is wrong or has been used. Try the one that the app shows next."))
