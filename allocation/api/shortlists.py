"""Owners' shortlists: who has made one, entering one for her, and reading it as an admin."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.exceptions import ValidationError

from allocation.api.rounds import ROUND, find_round
from allocation.rounds import staff_entry
from allocation.rounds.counting import Replies
from allocation.rounds.importing import ShortlistPreview
from allocation.rounds.offer import LARGEST_LIMIT, LONGEST_LIST
from allocation.rounds.progress import Participation, participation
from config.i18n.listing import some_of
from projects.api.base.fields import Number, TextList
from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.api.base.serializers import ReasonSerializer
from projects.models import Project
from surveys.api import uploads
from surveys.models import Answer
from surveys.roster import surveyed_owners

section = Section("Shortlists", f"{ROUND}owners/")
uploads.PREVIEWS["shortlists"] = ShortlistPreview
ONE = "<int:owner_id>/"


class ParticipationSerializer(serializers.Serializer):
    owner_id = serializers.IntegerField(source="owner.pk")
    owner = serializers.CharField(source="owner.key")
    apartments = serializers.IntegerField(help_text="How many old apartments she has.")
    lists = serializers.IntegerField(help_text="How many of them have a list.")
    saved_at = serializers.DateTimeField(allow_null=True)
    entered_by = serializers.CharField(allow_blank=True, help_text="Staff who entered any of it.")


class ShortlistsSerializer(serializers.Serializer):
    shortlists = serializers.DictField(child=TextList(), help_text="By old apartment, best first.")
    limits = serializers.DictField(
        child=Number(allow_null=True), help_text="Those stated in this round. Null is no limit."
    )


class ShortlistEntrySerializer(ReasonSerializer):
    old = serializers.CharField(required=False, help_text="Which apartment, if she has several.")
    choices = TextList(
        required=False, max_length=LONGEST_LIST, help_text="New apartments' ids, the best first."
    )
    max_payment = Number(
        required=False,
        allow_null=True,
        min_value=0,
        max_value=LARGEST_LIMIT,
        help_text="Her limit. Null lifts it, and leaving it out keeps it.",
    )
    replace_own = serializers.BooleanField(
        required=False, help_text="Replace what she saved herself. That needs a reason."
    )


@section.get("", lists=ParticipationSerializer)
def list_round_owners(call: Call, project: Project, round_number: int) -> list[Participation]:
    """List who has made a list in a round. It tells nothing of what is on one."""
    return call.page(participation(find_round(project, round_number)))


@section.get(f"{ONE}entered-shortlist/", gives=ShortlistsSerializer)
def get_entered_shortlist(call: Call, project: Project, round_number: int, owner_id: int) -> Any:
    """Read the lists and limits that you entered for an owner, and that still count."""
    owner = get_object_or_404(project.owners, pk=owner_id)
    return _written(staff_entry.entered_by(find_round(project, round_number), call.user, owner))


@section.put(f"{ONE}entered-shortlist/", takes=ShortlistEntrySerializer, gives=ShortlistsSerializer)
def enter_shortlist(call: Call, project: Project, round_number: int, owner_id: int) -> Any:
    """Enter an owner's paper list, her limit, or both. She is told.

    To enter many at once, upload a file of the kind `shortlists`.
    """
    round, body = find_round(project, round_number), call.body
    owner = get_object_or_404(surveyed_owners(project), pk=owner_id)
    held = list(owner.apartments.values_list("key", flat=True))
    old = body.get("old", held[0] if len(held) == 1 else None)
    if old not in held:
        problem = _("Say which of the owner's apartments this is: %(ids)s.")
        raise ValidationError({"old": [problem % {"ids": some_of(held)}]})
    entry = staff_entry.Entry(
        apartment=old,
        choices=body.get("choices"),
        states_limit="max_payment" in body,
        limit=body.get("max_payment"),
    )
    staff_entry.enter_shortlists(
        round,
        call.user,
        [entry],
        source=Answer.Source.PAPER,
        reason=call.reason,
        replace_own=body.get("replace_own", False),
    )
    return _written(staff_entry.entered_by(round, call.user, owner))


@section.get(f"{ONE}shortlist/", admin=True, gives=ShortlistsSerializer)
def get_shortlist(call: Call, project: Project, round_number: int, owner_id: int) -> Any:
    """Read an owner's lists and limits, once the round has closed. The look is logged."""
    owner = get_object_or_404(project.owners, pk=owner_id)
    round = find_round(project, round_number)
    return _written(staff_entry.inspect_replies(round, call.user, owner))


def _written(replies: Replies) -> dict[str, Any]:
    return {
        "shortlists": {old: record.choices for old, record in replies.lists.items()},
        "limits": {old: record.limit for old, record in replies.limits.items()},
    }
