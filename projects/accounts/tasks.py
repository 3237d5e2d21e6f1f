"""Mail to the staff. The database holds what is due, so a lost task only delays it."""

import logging
from datetime import timedelta

from celery import shared_task
from django.contrib.sessions.models import Session
from django.core.mail import send_mail
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from config.backends.queueing import enqueue
from config.mail.faults import diagnose
from config.mail.senders import sender_for
from config.mail.smtp import LONGEST_DELIVERY
from projects.accounts.links import password_link
from projects.accounts.models import PasswordMail, User

logger = logging.getLogger(__name__)

RETRY_AFTER = timedelta(minutes=2)
GIVE_UP_AFTER = timedelta(days=1)


@shared_task
def send_password_mail(mail_id: int) -> None:
    with sender_for("staff") as is_free:
        if is_free:
            _send(mail_id)


def _send(mail_id: int) -> None:
    now = timezone.now()
    due = PasswordMail.objects.filter(pk=mail_id, next_try_at__lte=now, user__is_active=True)
    mail = due.select_related("user").first()
    if mail is None:
        return
    this_request = PasswordMail.objects.filter(pk=mail_id, asked_at=mail.asked_at)
    # Moving the next try claims the message, so that a task delivered twice sends it once.
    unclaimed = this_request.filter(next_try_at=mail.next_try_at)
    if not unclaimed.update(next_try_at=now + LONGEST_DELIVERY):
        return
    try:
        with translation.override(mail.language):
            send_mail(*_wording(mail.user), from_email=None, recipient_list=[mail.user.email])
    except (OSError, ValueError) as error:
        logger.warning("Mail to account %s failed (%s)", mail.user_id, diagnose(error))
        this_request.update(has_failed=True, next_try_at=timezone.now() + RETRY_AFTER)
    else:
        this_request.update(has_failed=False, next_try_at=None)


@shared_task
def sweep() -> None:
    now = timezone.now()
    for mail in PasswordMail.objects.filter(next_try_at__lte=now):
        if now - mail.asked_at < GIVE_UP_AFTER:
            enqueue(send_password_mail, mail.pk)
        else:
            overdue = PasswordMail.objects.filter(pk=mail.pk, asked_at=mail.asked_at)
            overdue.update(has_failed=True, next_try_at=None)
    expired = Session.objects.filter(expire_date__lt=now)
    if expired.exists():
        expired.delete()


def _wording(user: User) -> tuple[str, str]:
    if user.has_joined:
        subject = _("Choose a new Fairflat password")
        opening = _("A new password was requested for your Fairflat account. Choose it here:")
    else:
        subject = _("Your invitation to Fairflat")
        opening = _("You are invited to work on projects in Fairflat. Choose your password here:")
    closing = _(
        "The link works once, for three days. If you did not expect this message, ignore it."
    )
    return subject, "\n\n".join([opening, password_link(user), closing]) + "\n"
