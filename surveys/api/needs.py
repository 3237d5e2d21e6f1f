"""Needs that money cannot replace, and staff's decisions on them."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from projects.api.base.fields import ByKey
from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.api.base.serializers import Body, Record
from projects.models import Project
from surveys.answers import need_decisions, needs
from surveys.api.responses import RESPONSE
from surveys.api.survey import SURVEY
from surveys.models import Need
from surveys.views.staff_pages import surveyed_owner

section = Section("Needs", SURVEY)
ONE = "needs/<int:need_id>/"


def _text(help_text: str, longest: int = 100) -> serializers.CharField:
    return serializers.CharField(
        default="", allow_blank=True, max_length=longest, help_text=help_text
    )


class NeedSerializer(Record):
    owner = serializers.CharField(source="owner.key")
    owner_id = serializers.IntegerField()
    kind = serializers.CharField(help_text="`wheelchair`, `no_stairs` or `other`.")
    status = serializers.SerializerMethodField(help_text="`waiting`, `confirmed` or `declined`.")
    promise = ByKey(
        child=serializers.CharField(allow_blank=True),
        help_text="`apartment`, `requires` and `pinned`. Empty if nothing had to be promised.",
    )

    class Meta:
        model = Need
        fields = [
            *("id", "owner", "owner_id", "kind", "note", "saved_at"),
            *("status", "promise", "reply", "decided_at"),
        ]

    @extend_schema_field(serializers.CharField)
    def get_status(self, need: Need) -> str:
        return needs.standing(need)


class NewNeedSerializer(Body):
    kind = serializers.CharField(help_text="`wheelchair`, `no_stairs` or `other`.")
    note = _text("Her words for it. Needed for `other`.", needs.LONGEST_NOTE)


class PromiseSerializer(Body):
    apartment = _text("Her old apartment's id. Needed if she has several.")
    requires = _text("A characteristic that her new apartment must have.")
    pinned = _text("The id of the one new apartment that she is promised.")
    reply = _text("A word to her.", needs.LONGEST_NOTE)


class DecliningSerializer(Body):
    reply = serializers.CharField(max_length=needs.LONGEST_NOTE, help_text="She reads it.")


@section.get("needs/", lists=NeedSerializer)
def list_needs(call: Call, project: Project) -> list[Need]:
    """List the needs that owners have stated, those that wait for a decision first."""
    return call.page(needs.needs_of(project))


@section.post(f"{RESPONSE}needs/", takes=NewNeedSerializer, gives=NeedSerializer, status=201)
def enter_need(call: Call, project: Project, owner_id: int) -> Need:
    """Enter a need that an owner wrote on paper."""
    return need_decisions.enter_need(
        project, call.user, surveyed_owner(project, owner_id), **call.body
    )


@section.post(f"{ONE}confirm/", takes=PromiseSerializer, gives=NeedSerializer)
def confirm_need(call: Call, project: Project, need_id: int) -> Need:
    """Make a promise of a need, which is a correction. The owner is told.

    With neither `requires` nor `pinned`, you vouch that every new apartment meets the need.
    """
    need = get_object_or_404(needs.needs_of(project), pk=need_id)
    need_decisions.confirm_need(project, call.user, need, **call.body)
    return need


@section.post(f"{ONE}decline/", takes=DecliningSerializer, gives=NeedSerializer)
def decline_need(call: Call, project: Project, need_id: int) -> Need:
    """Decline a need. The owner is told."""
    need = get_object_or_404(needs.needs_of(project), pk=need_id)
    need_decisions.decline_need(project, call.user, need, **call.body)
    return need
