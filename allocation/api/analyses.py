"""The analyses of a finished run. Each is a task of its own."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from allocation.api.findings import FindingsField
from allocation.api.runs import JOB_FIELDS, RUN, JobRecord, find_run
from allocation.models import Analysis, Run
from allocation.runs import analyses
from allocation.runs.visibility import visible_findings
from projects.access import may_see_answers, require_answers_access
from projects.api.base.operation import Call
from projects.api.base.router import Section
from projects.history import audit
from projects.models import Project

section = Section("Analyses", f"{RUN}analyses/")


class AnalysisSerializer(JobRecord):
    class Meta:
        model = Analysis
        fields = ["kind", *JOB_FIELDS]


class FindingsSerializer(JobRecord):
    findings = FindingsField(
        source="visible", allow_null=True, help_text="Shaped by the kind. Null until it is done."
    )

    class Meta:
        model = Analysis
        fields = ["kind", *JOB_FIELDS, "findings"]


@section.get("", lists=AnalysisSerializer)
def list_analyses(call: Call, project: Project, number: int) -> list[Analysis]:
    """List the analyses that have been asked for, and that you may read."""
    return call.page(_readable(call, find_run(project, number)))


@section.post("")
def request_analyses(call: Call, project: Project, number: int) -> None:
    """Queue every analysis that you may read, and that is missing or has failed.

    A run's end queues the first few by itself, and its submission queues the rest.
    """
    analyses.request_analyses(find_run(project, number), call.user)


@section.get("<str:kind>/", choices={"kind": Analysis.Kind.values}, gives=FindingsSerializer)
def get_analysis(call: Call, project: Project, number: int, kind: str) -> Analysis:
    """Read what an analysis found.

    A manager may read `proofs`, `practice`, `without_adjustment` and `cap_curve`, without any one
    owner's values. An admin may read all, and her look is logged.
    """
    run = find_run(project, number)
    if kind not in analyses.readable_kinds(call.user, run):
        require_answers_access(call.user, project)
    analysis: Any = get_object_or_404(_readable(call, run), kind=kind)
    analysis.visible = visible_findings(run, call.user)[kind] if analysis.is_done else None
    if analysis.is_done and may_see_answers(call.user, project):
        audit.record(project, call.user, "run.viewed", run=number, analysis=kind)
    return analysis


def _readable(call: Call, run: Run) -> QuerySet[Analysis]:
    return run.analyses.filter(kind__in=analyses.readable_kinds(call.user, run))
