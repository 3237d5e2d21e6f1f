"""Owners' objections, for an admin to read and answer."""

from functools import partial

from django.shortcuts import get_object_or_404
from django.utils import timezone
from rest_framework import serializers

from allocation.forms import PaperObjectionForm, ReplyForm
from allocation.models import Objection, Reply
from allocation.publishing import objections
from projects.api.base.fields import email_of
from projects.api.base.forms import checked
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
    without_code = serializers.BooleanField(help_text="It came through her link alone.")
    entered_by = serializers.EmailField(
        source="entered_by.email", allow_null=True, help_text="Who typed it in from paper."
    )
    is_late = serializers.SerializerMethodField(help_text="It came after the last day.")

    class Meta:
        model = Objection
        fields = [
            *("id", "project_id", "publication", "owner", "owner_id"),
            *("text", "raised_at", "reply"),
            *("without_code", "entered_by", "received_on", "is_late"),
        ]

    def get_is_late(self, objection: Objection) -> bool:
        return objections.is_late(objection)


class PaperObjectionSerializer(FormBody):
    form = PaperObjectionForm
    names = ("text",)
    owner_id = serializers.IntegerField()
    received_on = serializers.DateField(required=False, help_text="By default, today.")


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


@section.post(
    f"{PROJECT}objections/", takes=PaperObjectionSerializer, gives=ObjectionSerializer, status=201
)
def enter_objection(call: Call, project: Project) -> Objection:
    """Type in an objection that came on paper. The owner is told."""
    values = call.body | {"owner": call.body["owner_id"]}
    values.setdefault("received_on", timezone.localdate())
    form = checked(
        partial(PaperObjectionForm, project=project),
        values,
        naming=lambda name: "owner_id" if name == "owner" else name,
    )
    return objections.enter_objection(project, call.user, **form.cleaned_data)


@section.get(ONE, admin=True, gives=ObjectionSerializer)
def get_objection(call: Call, project: Project, objection_id: int) -> Objection:
    """Read an objection."""
    return get_object_or_404(objections.objections(project), pk=objection_id)


@section.post(f"{ONE}reply/", admin=True, takes=NewReplySerializer, gives=ReplySerializer)
def reply_to_objection(call: Call, project: Project, objection_id: int) -> Reply:
    """Reply to an objection, once. The owner is told."""
    objection = get_objection(call, project, objection_id)
    return objections.reply_to_objection(objection, call.user, **call.body)
