"""Submitting a run, and the admin's queue, evidence and decision."""

from functools import partial
from typing import Any

from rest_framework import serializers

from allocation.api.evidence import EvidenceSerializer
from allocation.api.publications import PublicationSerializer
from allocation.api.results import PLANS
from allocation.api.runs import RUN, find_run
from allocation.forms import PublishForm, ReturnForm, SubmitForm
from allocation.models import Decision, Publication, Submission
from allocation.publishing import publish, review
from allocation.publishing.evidence.gathering import Evidence
from allocation.publishing.review_warnings import LEVELS, review_warnings
from allocation.runs import bundles
from allocation.runs.visibility import visible_findings
from projects.access import require_answers_access
from projects.api.base.fields import TextList, email_of
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.api.base.serializers import FormBody, Record
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal
from projects.rules.sentences import differences

section = Section("Review")


class DecisionSerializer(Record):
    decided_by = email_of("decided_by")

    class Meta:
        model = Decision
        fields = ["verdict", "comment", "decided_by", "decided_at"]


class SubmissionSerializer(Record):
    project_id = serializers.IntegerField(source="run.project_id")
    project_name = serializers.CharField(source="run.project.name")
    run = serializers.IntegerField(source="run.number")
    submitted_by = email_of("submitted_by")
    decision = DecisionSerializer(allow_null=True)

    class Meta:
        model = Submission
        fields = [
            *("project_id", "project_name", "run"),
            *("note", "submitted_by", "submitted_at", "decision"),
        ]


class PointSerializer(serializers.Serializer):
    level = serializers.ChoiceField(LEVELS)
    text = serializers.CharField()
    at_stake = serializers.FloatField(
        help_text="What one owner stands to gain or lose by it, or 0 if it has no figure."
    )


class ReviewSerializer(serializers.Serializer):
    attention = PointSerializer(many=True, help_text="By level, then by the money at stake.")
    obstacle = serializers.CharField(allow_null=True, help_text="Why you cannot publish it now.")
    departures = TextList(help_text="How its rules differ from those announced at opening.")
    staff_entered = serializers.DictField(
        child=serializers.CharField(), help_text="For an owner, who entered her answers."
    )
    evidence = EvidenceSerializer()


class NoteSerializer(FormBody):
    form = SubmitForm
    names = ("note",)


class ReturnSerializer(FormBody):
    form = ReturnForm
    names = ("comment",)


class PublishSerializer(FormBody):
    form = PublishForm
    names = ("reason",)
    plan = serializers.ChoiceField(
        PLANS, required=False, help_text="By default, the announced one."
    )


@section.post(f"{RUN}submit/", takes=NoteSerializer, gives=SubmissionSerializer)
def submit_run(call: Call, project: Project, number: int) -> Submission:
    """Submit a run for review, in place of any other that is waiting."""
    return review.submit_run(find_run(project, number), call.user, **call.body)


@section.get(f"{RUN}submissions/", lists=SubmissionSerializer)
def list_submissions(call: Call, project: Project, number: int) -> list[Submission]:
    """List a run's submissions and the decisions on them, the newest first."""
    submissions = find_run(project, number).submissions
    return call.page(submissions.select_related("submitted_by", "decision__decided_by"))


@section.get("review-queue/", admin=True, lists=SubmissionSerializer)
def list_review_queue(call: Call) -> list[Submission]:
    """List the runs that wait for a decision, the oldest first."""
    return call.page(review.waiting_submissions().select_related("decision").order_by("id"))


@section.get(f"{RUN}review/", admin=True, gives=ReviewSerializer)
def get_review(call: Call, project: Project, number: int) -> dict[str, Any]:
    """See what needs your attention before you decide on a run.

    The list grows as the run's analyses finish. The look is logged.
    """
    run, obstacle = find_run(project, number), None
    require_answers_access(call.user, project)
    bundles.require_done(run)
    try:
        publish.check_publishable(run, call.user)
    except Refusal as refusal:
        obstacle = str(refusal)
    audit.record(project, call.user, "run.viewed", run=number)
    evidence = Evidence(run)
    return {
        "attention": review_warnings(run, visible_findings(run, call.user), evidence),
        "evidence": evidence,
        "obstacle": obstacle,
        "departures": differences(project.survey.rules, publish.standing_rules(run)),
        "staff_entered": run.snapshot.staff_entered,
    }


@section.post(f"{RUN}return/", admin=True, takes=ReturnSerializer, gives=DecisionSerializer)
def return_run(call: Call, project: Project, number: int) -> Decision:
    """Return a submitted run to the manager."""
    return review.return_run(find_run(project, number), call.user, **call.body)


@section.post(f"{RUN}publish/", admin=True, takes=PublishSerializer, gives=PublicationSerializer)
def publish_run(call: Call, project: Project, number: int) -> Publication:
    """Publish one plan of a submitted run, and tell the owners.

    It is refused for a run that you launched, a stale one, and one whose proofs fail or have not
    been checked yet.
    """
    run = find_run(project, number)
    bundles.require_done(run)
    form = checked(partial(PublishForm, run=run), call.body)
    return publish.publish_run(run, call.user, **form.cleaned_data)
