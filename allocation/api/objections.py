"""Owners' objections, for an admin to read and answer."""

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from allocation.forms import ReplyForm
from allocation.models import Objection, Reply
from allocation.publishing import objections
from projects.api.base.fields import email_of
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import FormBody, Record
from projects.models import Project

section = Section("Objections")
ONE = f"{PROJECT}objections/<int:objection_id>/"


class ReplySerializer(Record):
    replied_by = email_of("replied_by")

    class Meta:
        model = Reply
        fields = ["text", "replied_by", "replied_at"]


class ObjectionSerializer(Record):
    project_id = serializers.IntegerField(source="publication.project_id")
    publication = serializers.IntegerField(source="publication.number")
    owner = serializers.CharField(source="owner.key")
    owner_id = serializers.IntegerField()
    reply = ReplySerializer(allow_null=True)

    class Meta:
        model = Objection
        fields = [
            *("id", "project_id", "publication", "owner", "owner_id"),
            *("text", "raised_at", "reply"),
        ]


class NewReplySerializer(FormBody):
    form = ReplyForm
    names = ("text",)


@section.get("objection-queue/", admin=True, lists=ObjectionSerializer)
def list_objection_queue(call: Call) -> list[Objection]:
    """List all projects' objections that have no reply, the oldest first."""
    return call.page(objections.objections().filter(reply=None).order_by("id"))


@section.get(f"{PROJECT}objections/", admin=True, lists=ObjectionSerializer)
def list_objections(call: Call, project: Project) -> list[Objection]:
    """List a project's objections, the newest first."""
    return call.page(objections.objections(project))


@section.get(ONE, admin=True, gives=ObjectionSerializer)
def get_objection(call: Call, project: Project, objection_id: int) -> Objection:
    """Read an objection."""
    return get_object_or_404(objections.objections(project), pk=objection_id)


@section.post(f"{ONE}reply/", admin=True, takes=NewReplySerializer, gives=ReplySerializer)
def reply_to_objection(call: Call, project: Project, objection_id: int) -> Reply:
    """Reply to an objection, once. The owner is told."""
    objection = get_objection(call, project, objection_id)
    return objections.reply_to_objection(objection, call.user, **call.body)
