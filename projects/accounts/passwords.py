"""Passwords, and the links that set them: an invitation and a reset are the same link."""

from datetime import timedelta

from axes.utils import reset as lift_lockouts
from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from config.backends.queueing import enqueue
from projects.access import require_admin
from projects.accounts import tasks
from projects.accounts.links import password_link
from projects.accounts.models import PasswordMail, User
from projects.history import audit
from projects.refusal import Refusal

# Strangers can ask for a reset, and must not be able to flood anyone's mailbox.
PAUSE_BETWEEN_REQUESTS = timedelta(minutes=5)


@transaction.atomic
def set_password(user: User, password: str) -> None:
    """For someone who has shown her present password or a link. Sessions and links end."""
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from None
    user.set_password(password)
    user.save(update_fields=["password"])
    PasswordMail.objects.filter(user=user).delete()
    lift_lockouts(username=user.email)
    audit.record(None, user, "password.set", account=user.pk)


@transaction.atomic
def request_reset(email: str) -> None:
    """Gives no sign of whether the address has an account."""
    accounts = User.objects.filter(email=email.strip().lower(), is_active=True)
    user = accounts.select_for_update(no_key=True).first()
    recent = PasswordMail.objects.filter(asked_at__gt=timezone.now() - PAUSE_BETWEEN_REQUESTS)
    if user and not recent.filter(user=user).exists():
        audit.record(None, None, "password_link.requested", account=user.pk)
        _queue_mail(user)


@transaction.atomic
def issue_link(actor: User, user: User) -> str | None:
    """A fresh link for a colleague, as `deliver_link` gives it. An earlier invitation ends."""
    require_admin(actor)
    user.lock()
    if not user.is_active:
        raise Refusal(_("This account is deactivated. Reactivate it first."))
    if not user.has_joined:
        user.access_version += 1
        user.save(update_fields=["access_version"])
    audit.record(None, actor, "password_link.issued", account=user.pk)
    return deliver_link(user)


def deliver_link(user: User) -> str | None:
    """Mail the link. Only where no mail is sent is it returned, for an admin to pass on."""
    if not settings.MAIL_IS_SENT:
        return password_link(user)
    _queue_mail(user)
    return None


def _queue_mail(user: User) -> None:
    now = timezone.now()
    state = {"language": get_language(), "asked_at": now, "next_try_at": now, "has_failed": False}
    mail, _created = PasswordMail.objects.update_or_create(user=user, defaults=state)
    enqueue(tasks.send_password_mail, mail.pk)
