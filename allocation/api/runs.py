"""Launching runs, following them and cancelling them."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers

from allocation.forms import LaunchForm
from allocation.models import Job, Run
from allocation.runs import launch
from allocation.views.runs import listed_runs
from projects.api.base.fields import email_of
from projects.api.base.forms import checked
from projects.api.base.operation import Call
from projects.api.base.router import PROJECT, Section
from projects.api.base.serializers import FormBody, Record
from projects.api.rules import RulesSerializer, WhatIfRulesSerializer, changed_rules
from projects.models import Project

RUNS = f"{PROJECT}runs/"
RUN = f"{RUNS}<int:number>/"
JOB_FIELDS = ("status", "activity", "stage_done", "failure", "failure_text")
IDEMPOTENCY_KEY = OpenApiParameter(
    "Idempotency-Key",
    {"type": "string", "maxLength": LaunchForm.base_fields["idempotency_key"].max_length},  # type: ignore[attr-defined]
    OpenApiParameter.HEADER,
    description="Any text. Sent again for this project, it gives back the run that it launched.",
)
section = Section("Runs")


class JobRecord(Record):
    activity = serializers.CharField(help_text="What it is doing, in words.")
    stage_done = serializers.FloatField(help_text="How far that has come, from 0 to 1.")
    failure = serializers.ChoiceField(Job.Failure.choices, allow_blank=True)
    failure_text = serializers.CharField(allow_blank=True)


class RunSerializer(JobRecord):
    number = serializers.IntegerField()
    revision = serializers.IntegerField(help_text="The project's, at the launch.")
    is_stale = serializers.BooleanField(help_text="The project was corrected after it.")
    is_in_review = serializers.BooleanField(source="is_waiting")
    is_in_force = serializers.BooleanField(help_text="The latest publication is of this run.")
    rules = RulesSerializer()
    launched_by = email_of("launched_by")

    class Meta:
        model = Run
        fields = [
            *("number", *JOB_FIELDS, "revision", "is_stale", "is_in_review", "is_in_force"),
            *("is_what_if", "search", "rules", "launched_by", "launched_at"),
            *("started_at", "ended_at"),
        ]


class LaunchSerializer(FormBody):
    form = LaunchForm
    names = ("search",)
    rules = WhatIfRulesSerializer(
        required=False, help_text="Changes to the announced rules, which make it a what-if run."
    )


@section.get(RUNS, lists=RunSerializer)
def list_runs(call: Call, project: Project) -> list[Run]:
    """List a project's runs, the newest first."""
    return call.page(listed_runs(project))


@section.post(RUNS, takes=LaunchSerializer, header=IDEMPOTENCY_KEY, gives=RunSerializer, status=202)
def launch_run(call: Call, project: Project) -> Run:
    """Launch a run, once the survey has closed.

    A worker computes it: read the run until its status is `done`, `failed` or `cancelled`.
    """
    key = call.request.headers.get(IDEMPOTENCY_KEY.name, "")
    form = checked(
        LaunchForm, call.body | {"idempotency_key": key}, naming=lambda name: IDEMPOTENCY_KEY.name
    )
    changes = call.body.get("rules")
    rules = changed_rules(project.rules, changes, "rules.") if changes else None
    run = launch.launch_run(project, call.user, rules=rules, **form.cleaned_data)
    return find_run(project, run.number)


@section.get(RUN, gives=RunSerializer)
def get_run(call: Call, project: Project, number: int) -> Run:
    """Read a run's state."""
    return find_run(project, number)


@section.post(f"{RUN}cancel/", gives=RunSerializer)
def cancel_run(call: Call, project: Project, number: int) -> Run:
    """Cancel a run that has not ended."""
    run = find_run(project, number)
    launch.cancel_run(run, call.user)
    return run


def find_run(project: Project, number: int) -> Run:
    return get_object_or_404(listed_runs(project), number=number)
