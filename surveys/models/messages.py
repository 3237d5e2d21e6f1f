"""E-mail to owners. A row says what is due, and her link is added only when it is sent."""

import uuid

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from projects.models import Owner


class Message(models.Model):
    class Kind(models.TextChoices):
        INVITATION = "invitation", _("Invitation")
        REMINDER = "reminder", _("Reminder")
        RECEIPT = "receipt", _("Receipt")
        ENTERED = "entered", _("Notice of answers entered by staff")
        RESET = "reset", _("New link")
        CODE = "code", _("Code")
        RESULT = "result", _("Notice of the result")
        REPLY = "reply", _("Notice of a reply")
        NOTICE = "notice", _("Notice")
        WARNING = "warning", _("Warning to an earlier address")

    class Status(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        SENT = "sent", _("Sent")
        KEPT = "kept", _("Kept, not sent")
        FAILED = "failed", _("Failed")
        DROPPED = "dropped", _("No longer needed")

    class Problem(models.TextChoices):
        UNREACHABLE = "unreachable", _("The mail server could not be reached.")
        SIGN_IN = "sign_in", _("The mail server did not accept this site's sign-in or sender.")
        DEFERRED = "deferred", _("The mail server asked to try later.")
        ADDRESS = "address", _("The address was refused. Check its spelling.")
        REFUSED = "refused", _("The mail server refused the message.")
        QUOTA = "quota", _("The mail server's limit on sending has been reached for now.")
        BLOCKED = "blocked", _("The mail server does not let this site send.")
        ALPHABET = "alphabet", _("The mail server takes only addresses in plain Latin letters.")

    owner = models.ForeignKey(Owner, models.CASCADE, related_name="messages")
    kind = models.CharField(max_length=12, choices=Kind)
    # What makes it one of a kind: the link, the day, the publication or the objection.
    occasion = models.CharField(max_length=60)
    address = models.EmailField(blank=True)
    # A code from an admin, held only until the message has left.
    code = models.CharField(max_length=12, blank=True)
    # A notice or a warning brings its own words, in the owner's language.
    subject = models.TextField(blank=True, default="")
    text = models.TextField(blank=True, default="")
    expires_at = models.DateTimeField(null=True, blank=True)
    message_id = models.UUIDField(default=uuid.uuid4)
    status = models.CharField(max_length=8, choices=Status, default=Status.WAITING)
    problem = models.CharField(max_length=12, choices=Problem, blank=True)
    attempts = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(auto_now_add=True)
    due_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["status", "due_at"])]
        constraints = [
            models.UniqueConstraint(
                fields=["owner", "kind", "occasion", "address"],
                condition=~models.Q(address=""),
                name="each_message_once",
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"
