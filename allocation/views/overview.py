"""The project's page: where it stands, what comes next, and its results."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from allocation.models import Publication, Run
from allocation.publishing import acceptances, review
from allocation.publishing.publish import current_publication
from allocation.reports.results import run_context
from allocation.rounds.overview import RoundsStanding, rounds_standing
from allocation.views.launching import blank_launch_form
from projects.access import StaffRequest, project_page
from projects.models import Project
from projects.rules.sentences import PLAN_NAMES
from projects.setup.readiness import readiness
from surveys.access.admin_codes import links_needing_codes
from surveys.answers.needs import waiting_needs
from surveys.answers.responses import find_owners
from surveys.roster import progress

STEPS = {
    Project.Status.DRAFT: _("Set up"),
    Project.Status.OPEN: _("Survey"),
    Project.Status.CLOSED: _("Compute"),
    Project.Status.IN_REVIEW: _("Review"),
    Project.Status.PUBLISHED: _("Published"),
}


@require_safe
@project_page
def overview(request: StaffRequest, project: Project) -> HttpResponse:
    rounds = rounds_standing(project)
    context: dict[str, Any] = {"project": project, "tab": "overview", "rounds": rounds}
    context |= _steps(project, rounds)
    if project.is_draft:
        items = readiness(project)
        context |= {"readiness": items, "is_ready": all(item.ok for item in items)}
    else:
        context["progress"] = progress(project)
        context["waiting_needs"] = waiting_needs(project)
        context["help_count"] = find_owners(project, "asked_for_help").count()
    if project.has_closed:
        context |= _after_the_close(request, project)
    return render(request, "allocation/overview.html", context)


def _steps(project: Project, rounds: RoundsStanding | None) -> dict[str, Any]:
    """Rounds are a step of their own, which a run launched without them passes over."""
    steps, step = list(STEPS.values()), list(STEPS).index(Project.Status(project.status))
    if not (rounds and (rounds.announced or rounds.last)):
        return {"steps": steps, "step": step}
    place = list(STEPS).index(Project.Status.CLOSED)
    steps.insert(place, _("Shortlists"))
    has_run = project.runs.filter(revision=project.revision).exists()
    in_rounds = rounds.is_running or (rounds.is_due and not has_run)
    is_past = step >= place and not in_rounds
    return {"steps": steps, "step": step + is_past, "in_rounds": in_rounds}


def _after_the_close(request: StaffRequest, project: Project) -> dict[str, Any]:
    publication = current_publication(project)
    context: dict[str, Any] = {"launch_form": blank_launch_form(), "in_force": publication}
    if publication:
        context["standing"] = acceptances.acceptances_of(publication)
        context["needing_codes"] = links_needing_codes(project).count()
        context["plan_in_force"] = PLAN_NAMES[publication.plan]
    if run := _leading_run(project, publication):
        context |= run_context(request, run)
        if not run.is_done:
            current = project.runs.filter(status=Run.Status.DONE, revision=project.revision)
            context["finished_run"] = current.first()
    return context


def _leading_run(project: Project, publication: Publication | None) -> Run | None:
    """The run in review, else the one in force, else the latest."""
    if waiting := review.waiting_submissions().filter(run__project=project).first():
        return waiting.run
    if publication and project.status == Project.Status.PUBLISHED:
        return publication.run
    return project.runs.first()
