"""A project's runs, and one run's page."""

from functools import partial

from django.contrib import messages
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from allocation.forms import SubmitForm
from allocation.models import Decision, Publication, Run
from allocation.publishing import review
from allocation.reports.results import run_context, run_state
from allocation.runs import analyses, bundles
from allocation.views.launching import blank_launch_form
from allocation.views.run_access import run_page
from config.web.paging import page_of
from projects.access import StaffRequest, project_page
from projects.models import Project
from projects.views.submitting import form_page, posted, submitted


def listed_runs(project: Project) -> QuerySet[Run]:
    """With what `parts/run_list.html` says of each."""
    returns = Decision.objects.filter(verdict=Decision.Verdict.RETURNED)
    in_force = project.publications.values("pk")[:1]
    return project.runs.select_related("launched_by").annotate(
        is_waiting=Exists(review.waiting_submissions().filter(run=OuterRef("pk"))),
        was_returned=Exists(returns.filter(submission__run=OuterRef("pk"))),
        was_published=Exists(Publication.objects.filter(run=OuterRef("pk"))),
        is_in_force=Exists(Publication.objects.filter(run=OuterRef("pk"), pk__in=in_force)),
    )


@require_safe
@project_page
def run_list(request: StaffRequest, project: Project) -> HttpResponse:
    context = {
        "project": project,
        "tab": "runs",
        "page": page_of(request, listed_runs(project)),
        "launch_form": blank_launch_form(),
    }
    return render(request, "allocation/runs.html", context)


@require_safe
@run_page
def run_detail(request: StaffRequest, run: Run) -> HttpResponse:
    return render(request, "allocation/run.html", run_context(request, run) | {"tab": "runs"})


@require_safe
@run_page
def state(request: StaffRequest, run: Run) -> HttpResponse:
    return JsonResponse(run_state(run))


@require_POST
@run_page
def analyse(request: StaffRequest, run: Run) -> HttpResponse:
    analyses.request_analyses(run, request.user)
    if request.user.is_admin and "review" in request.POST:
        return redirect("allocation:review", run.project_id, run.number)
    return redirect(run)


@form_page
@run_page
def submit(request: StaffRequest, run: Run) -> HttpResponse:
    bundles.require_done(run)
    form = SubmitForm(posted(request))
    if submitted(form, partial(review.submit_run, run, request.user)):
        messages.success(request, _("The run is in the admins' review queue."))
        return redirect(run.project)
    context = {"project": run.project, "tab": "runs", "run": run, "form": form}
    return render(request, "allocation/submit.html", context)
