"""Rounds of shortlists: opening, following and closing them."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from allocation.api.runs import JOB_FIELDS, JobRecord
from allocation.models import Pricing, Round
from allocation.rounds import lifecycle, staff_entry
from allocation.rounds.counting import project_rounds
from allocation.rounds.progress import round_progress
from projects.api.base.fields import email_of
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import Body, Record
from projects.forms.reason import LONGEST_REASON
from projects.models import Project

ROUNDS = f"{PROJECT}rounds/"
ROUND = f"{ROUNDS}<int:round_number>/"
section = Section("Rounds")


class PricingSerializer(JobRecord):
    class Meta:
        model = Pricing
        fields = list(JOB_FIELDS)


class RoundSerializer(Record):
    number = serializers.IntegerField()
    status = serializers.ChoiceField(Round.Status.choices)
    pricing = PricingSerializer(help_text="The work on this round's prices.")
    opened_by = email_of("opened_by")

    class Meta:
        model = Round
        fields = [
            *("number", "status", "pricing", "reason", "opened_by"),
            *("opened_at", "reopened_at", "closes_at", "closed_at"),
        ]


class RoundProgressSerializer(serializers.Serializer):
    owners = serializers.IntegerField()
    listed = serializers.IntegerField(help_text="Owners with a list for each of their apartments.")


class RoundPricesSerializer(serializers.Serializer):
    prices = serializers.DictField(child=serializers.CharField(), help_text="By new apartment.")
    credits = serializers.DictField(child=serializers.CharField(), help_text="By old apartment.")


class RoundRemindersSerializer(serializers.Serializer):
    messages = serializers.IntegerField(help_text="How many are new.")


class DeadlineSerializer(Body):
    closes_at = serializers.DateTimeField(help_text="The round closes by itself at this time.")


class RoundOpeningSerializer(DeadlineSerializer):
    reason = serializers.CharField(
        max_length=LONGEST_REASON,
        allow_blank=True,
        required=False,
        help_text="Needed for a round beyond those announced. Owners see it.",
    )


@section.get(ROUNDS, lists=RoundSerializer)
def list_rounds(call: Call, project: Project) -> list[Round]:
    """List a project's rounds, the first first."""
    return call.page(project_rounds(project).select_related("opened_by"))


@section.post(ROUNDS, takes=RoundOpeningSerializer, gives=RoundSerializer, status=202)
def open_round(call: Call, project: Project) -> Round:
    """Open the next round, once the survey has closed.

    The first one unseals the new apartments for good: the survey can never be reopened. A worker
    solves the prices, so read the round until its status is `open` or its `pricing` has failed.
    """
    return lifecycle.open_round(project, call.user, **call.body)


@section.get(ROUND, gives=RoundSerializer)
def get_round(call: Call, project: Project, round_number: int) -> Round:
    """Read a round's state."""
    return find_round(project, round_number)


@section.patch(ROUND, takes=DeadlineSerializer, gives=RoundSerializer)
def set_round_deadline(call: Call, project: Project, round_number: int) -> Round:
    """Change a round's deadline. The owners are told."""
    round = find_round(project, round_number)
    lifecycle.set_deadline(round, call.user, call.body.get("closes_at", round.closes_at))
    return round


@section.delete(ROUND)
def withdraw_round(call: Call, project: Project, round_number: int) -> None:
    """Withdraw a round that has had no prices yet."""
    lifecycle.withdraw_round(find_round(project, round_number), call.user)


@section.post(f"{ROUND}retry/", gives=RoundSerializer, status=202)
def retry_round_prices(call: Call, project: Project, round_number: int) -> Round:
    """Solve a round's prices again, after that failed."""
    round = find_round(project, round_number)
    lifecycle.retry_prices(round, call.user)
    return round


@section.get(f"{ROUND}prices/", gives=RoundPricesSerializer)
def get_round_prices(call: Call, project: Project, round_number: int) -> Pricing:
    """Read the prices and credits that a round shows, as exact decimals.

    Both are empty until they are solved. An owner receives her credit less the price.
    """
    return find_round(project, round_number).pricing


@section.get(f"{ROUND}progress/", gives=RoundProgressSerializer)
def get_round_progress(call: Call, project: Project, round_number: int) -> Any:
    """Count the owners who have made their lists."""
    return round_progress(find_round(project, round_number))


@section.post(f"{ROUND}remind/", gives=RoundRemindersSerializer)
def remind_of_round(call: Call, project: Project, round_number: int) -> dict[str, int]:
    """Remind owners who have no list, once a day at most, and invite any new address."""
    return {"messages": staff_entry.remind(find_round(project, round_number), call.user)}


@section.post(f"{ROUND}close/", gives=RoundSerializer)
def close_round(call: Call, project: Project, round_number: int) -> Round:
    """Close a round before its deadline. Then open the next one, or launch a run."""
    round = find_round(project, round_number)
    lifecycle.close_round(round, call.user)
    return round


def find_round(project: Project, number: int) -> Round:
    return get_object_or_404(project_rounds(project), number=number)
