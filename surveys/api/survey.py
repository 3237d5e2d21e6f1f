"""The survey's questions, its progress and its steps."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import Body, FormBody, Record
from projects.forms.reason import LONGEST_REASON
from projects.models import Project
from surveys import lifecycle
from surveys.api.replies import PairSerializer
from surveys.forms.steps import ClosingDateForm
from surveys.questionnaire.pairs import paper_pairs, questions_of
from surveys.questionnaire.questions import Question, question
from surveys.roster import progress

SURVEY = f"{PROJECT}survey/"
section = Section("Survey", SURVEY)


class ProgressSerializer(serializers.Serializer):
    owners = serializers.IntegerField()
    started = serializers.IntegerField(help_text="With those who have finished.")
    finished = serializers.IntegerField()


class SurveySerializer(Record):
    seed_hash = serializers.CharField(
        allow_blank=True, help_text="SHA-256 of the lottery's seed, which publication reveals."
    )
    progress = serializers.SerializerMethodField()

    class Meta:
        model = Project
        fields = ["status", "opened_at", "closes_at", "closed_at", "seed_hash", "progress"]

    @extend_schema_field(ProgressSerializer)
    def get_progress(self, project: Project) -> dict[str, int]:
        return progress(project)._asdict()


class QuestionSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    without = serializers.CharField(help_text="The apartment that the owner pictures first.")
    change = serializers.CharField(help_text="The change that she puts a price on.")
    at_present = serializers.CharField(
        allow_blank=True, help_text="Asks whether she has it now. Empty if that is not asked."
    )


class ClosingDateSerializer(FormBody):
    form = ClosingDateForm
    names = ("closes_at",)


class ReopeningSerializer(Body):
    reason = serializers.CharField(max_length=LONGEST_REASON, help_text="It is kept for good.")


@section.get("", gives=SurveySerializer)
def get_survey(call: Call, project: Project) -> Project:
    """See where the survey stands."""
    return project


@section.patch("", takes=ClosingDateSerializer, gives=SurveySerializer)
def set_closing_date(call: Call, project: Project) -> Project:
    """Set the closing date of an open survey, or remove it with null."""
    if "closes_at" in call.body:
        lifecycle.set_closing_date(project, call.user, call.body["closes_at"])
    return project


@section.get("questions/", lists=QuestionSerializer)
def list_questions(call: Call, project: Project) -> list[Question]:
    """Preview the questions, in the language of `Accept-Language`."""
    rules = project.rules
    return [question(each, rules) for each in call.page(project.characteristics.all())]


@section.get("paper-choices/", lists=PairSerializer)
def list_paper_choices(call: Call, project: Project) -> list[Any]:
    """List the paper form's either-or questions, in their order."""
    return call.page(paper_pairs(project, questions_of(project)))


@section.post("open/", takes=ClosingDateSerializer, gives=SurveySerializer)
def open_survey(call: Call, project: Project) -> Project:
    """Open the survey.

    This fixes the questions, apartments, rules and lottery, and makes the owners' links.
    It sends nothing.
    """
    lifecycle.open_survey(project, call.user, **call.body)
    return project


@section.post("close/", gives=SurveySerializer)
def close_survey(call: Call, project: Project) -> Project:
    """Close the survey, which fixes the answers and stores the valuations."""
    lifecycle.close_survey(project, call.user)
    return project


@section.post("reopen/", takes=ReopeningSerializer, gives=SurveySerializer)
def reopen_survey(call: Call, project: Project) -> Project:
    """Reopen the survey, as a correction.

    It cannot be done once a result has been published.
    """
    lifecycle.reopen_survey(project, call.user, call.reason)
    return project
