"""A run to take away: spreadsheets, the report for the meeting, and the bundle."""

from pathlib import Path

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from allocation import verifier
from allocation.closing.meeting import meeting_report
from allocation.closing.period import last_day_for_objections
from allocation.models import Run
from allocation.reports import exports
from allocation.reports.results import run_context
from allocation.reports.summaries import placed_rows
from allocation.runs import bundles
from allocation.runs.visibility import require_deals
from allocation.views.run_access import run_page
from config.web.downloads import attachment
from projects.access import StaffRequest, admin_page
from projects.history import audit


@require_safe
@run_page
def plans_xlsx(request: StaffRequest, run: Run) -> HttpResponse:
    return attachment(exports.plans_xlsx(run, request.user), _filename(run, "plans.xlsx"))


@require_safe
@run_page
def plan_csv(request: StaffRequest, run: Run, plan: str) -> HttpResponse:
    return attachment(exports.plan_csv(run, request.user, plan), _filename(run, f"{plan}.csv"))


@require_safe
@run_page
def bundle(request: StaffRequest, run: Run) -> HttpResponse:
    return attachment(bundles.export_bundle(run, request.user), _filename(run, "bundle.json"))


@require_safe
@admin_page
def verifier_file(request: StaffRequest) -> HttpResponse:
    return attachment(Path(verifier.__file__).read_bytes(), "verifier.py")


@require_safe
@run_page
def report(request: StaffRequest, run: Run, plan: str) -> HttpResponse:
    """It is handed round at a meeting, so it names nobody and holds nobody's values."""
    bundles.require_done(run)
    require_deals(run, request.user)
    context = run_context(request, run)
    chosen = [summary for summary in context["plans"] if summary.key == plan]
    if not chosen:
        raise Http404
    audit.record(run.project, request.user, "report.exported", run=run.number, plan=plan)
    publication = context["publication"]
    in_force = publication if publication and publication.plan == plan else None
    context |= {
        "tab": "runs",
        "plan": chosen[0],
        "deals": placed_rows(run, plan),
        "in_force": in_force,
        "last_day": last_day_for_objections(in_force) if in_force else None,
        "meeting": meeting_report(run, plan, in_force),
    }
    return render(request, "allocation/report.html", context)


def _filename(run: Run, ending: str) -> str:
    return f"{run.project.name[:50]} run {run.number} {ending}"
