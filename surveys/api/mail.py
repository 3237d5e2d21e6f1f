"""Invitations, reminders and what became of them."""

from typing import Any

from django.conf import settings
from rest_framework import serializers

from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.api.base.serializers import Record
from projects.models import Project
from surveys.api.survey import SURVEY
from surveys.mail import invitations
from surveys.models import Message

section = Section("Mail", SURVEY)


class MailingSerializer(serializers.Serializer):
    messages = serializers.IntegerField(help_text="How many were queued.")
    mail_is_sent = serializers.BooleanField(
        help_text="False on a site with no mail server, which only keeps its messages."
    )


class MessageSerializer(Record):
    owner = serializers.CharField(source="owner.key")
    owner_id = serializers.IntegerField()
    address = serializers.CharField(allow_blank=True)

    class Meta:
        model = Message
        fields = [
            *("id", "owner", "owner_id", "kind", "address"),
            *("status", "problem", "created_at", "sent_at"),
        ]


class MessageFilter(serializers.Serializer):
    owner = serializers.CharField(required=False, help_text="An owner's key.")
    undelivered = serializers.BooleanField(
        required=False, help_text="If true, only those that met a problem and can still arrive."
    )


@section.post("invite/", gives=MailingSerializer)
def invite_owners(call: Call, project: Project) -> dict[str, Any]:
    """Invite the owners who have not finished, at each address that has had no invitation."""
    return _mailing(invitations.invite(project, call.user))


@section.post("remind/", gives=MailingSerializer)
def remind_owners(call: Call, project: Project) -> dict[str, Any]:
    """Remind the invited owners who have not finished, once a day at most."""
    return _mailing(invitations.remind(project, call.user))


@section.get("messages/", query=MessageFilter, lists=MessageSerializer)
def list_messages(call: Call, project: Project) -> list[Message]:
    """List the messages to owners, without their text."""
    if call.query.get("undelivered"):
        messages = invitations.undelivered(project)
    else:
        messages = invitations.project_messages(project)
    if "owner" in call.query:
        messages = messages.filter(owner__key=call.query["owner"])
    return call.page(messages.select_related("owner"))


@section.post("messages/retry/", gives=MailingSerializer)
def retry_messages(call: Call, project: Project) -> dict[str, Any]:
    """Try the undelivered messages again now."""
    return _mailing(invitations.retry_mail(project, call.user))


def _mailing(count: int) -> dict[str, Any]:
    return {"messages": count, "mail_is_sent": settings.MAIL_IS_SENT}
