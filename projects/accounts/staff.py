"""Who is on the staff, and in which role."""

from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from projects.access import require_admin
from projects.accounts import passwords
from projects.accounts.models import User
from projects.accounts.validation import require_valid
from projects.history import audit
from projects.refusal import Refusal


def staff_list(actor: User) -> QuerySet[User]:
    """Every account, each with `has_second_factor`."""
    require_admin(actor)
    devices = TOTPDevice.objects.filter(user=OuterRef("pk"), confirmed=True)
    accounts = User.objects.annotate(has_second_factor=Exists(devices))
    return accounts.select_related("password_mail").order_by("-is_active", "email")


@transaction.atomic
def invite(actor: User, email: str, role: str, name: str = "") -> tuple[User, str | None]:
    """The new account and, where no mail is sent, the link that the admin must pass on."""
    require_admin(actor)
    user = User(email=email.strip().lower(), name=name.strip(), role=role)
    require_valid(user, "email", "name", "role")
    user.set_unusable_password()
    try:
        with transaction.atomic():
            user.save()
    except IntegrityError:
        raise Refusal(_("An account with this e-mail address already exists.")) from None
    audit.record(None, actor, "account.invited", account=user.pk, role=role)
    return user, passwords.deliver_link(user)


@transaction.atomic
def change_role(actor: User, user: User, role: str) -> None:
    require_valid(User(role=role), "role")
    _lock(actor, user, stays_admin=role == User.Role.ADMIN)
    if user.role != role:
        user.role = role
        user.save(update_fields=["role"])
        audit.record(None, actor, "account.role_changed", account=user.pk, role=role)


@transaction.atomic
def deactivate(actor: User, user: User) -> None:
    """Its sessions, links and API tokens end for good. What it did stays on record."""
    _lock(actor, user, stays_admin=False)
    if user.is_active:
        user.is_active = False
        user.access_version += 1
        user.save(update_fields=["is_active", "access_version"])
        user.api_tokens.filter(revoked_at=None).update(revoked_at=timezone.now())
        audit.record(None, actor, "account.deactivated", account=user.pk)


@transaction.atomic
def reactivate(actor: User, user: User) -> None:
    _lock(actor, user, stays_admin=True)
    if not user.is_active:
        user.is_active = True
        user.save(update_fields=["is_active"])
        audit.record(None, actor, "account.reactivated", account=user.pk)


@transaction.atomic
def rename(user: User, name: str) -> None:
    require_valid(User(name=name.strip()), "name")
    if user.name != name.strip():
        user.name = name.strip()
        user.save(update_fields=["name"])
        audit.record(None, user, "account.renamed", account=user.pk)


def _lock(actor: User, user: User, *, stays_admin: bool) -> None:
    """All admins are locked, so that two cannot remove each other at the same moment."""
    active_admins = User.objects.filter(role=User.Role.ADMIN, is_active=True).order_by("pk")
    admins = list(active_admins.select_for_update(no_key=True))
    if actor not in admins:
        raise PermissionDenied(_("Only an admin can do this."))
    user.lock()
    if not stays_admin and not any(admin.has_joined and admin != user for admin in admins):
        raise Refusal(_("This is the only admin who can sign in. Appoint another one first."))
