"""Launching, repeating and cancelling runs."""

import secrets

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from allocation.forms import LaunchForm
from allocation.models import Run
from allocation.runs.launch import cancel_run, launch_run
from allocation.views.run_access import run_page
from projects.access import StaffRequest, project_page
from projects.forms.rules import RulesForm
from projects.models import Project
from projects.refusal import Refusal
from projects.views.submitting import form_page, posted


def blank_launch_form() -> LaunchForm:
    """Its key makes a double click one run."""
    return LaunchForm(initial={"idempotency_key": secrets.token_hex(16)})


@require_POST
@project_page
def launch(request: StaffRequest, project: Project) -> HttpResponse:
    form = LaunchForm(request.POST)
    if not form.is_valid():
        raise Refusal(_("The form was not understood. Please try again."))
    run = launch_run(project, request.user, **form.cleaned_data)
    return redirect(project if project.status == Project.Status.CLOSED else run)


@form_page
@project_page
def what_if(request: StaffRequest, project: Project) -> HttpResponse:
    typed = posted(request)
    last = project.runs.filter(revision=project.revision).first()
    rules_form = RulesForm(typed, rules=last.rules if last else project.rules)
    rules_form = rules_form.without_terms_of_answers()
    form = blank_launch_form() if typed is None else LaunchForm(typed)
    if rules_form.is_valid() and form.is_valid():
        try:
            rules = rules_form.to_rules()
            return redirect(launch_run(project, request.user, rules=rules, **form.cleaned_data))
        except Refusal as refusal:
            rules_form.add_error(None, str(refusal))
    context = {"project": project, "tab": "runs", "rules_form": rules_form, "form": form}
    return render(request, "allocation/what_if.html", context)


@require_POST
@run_page
def launch_again(request: StaffRequest, run: Run) -> HttpResponse:
    rules = run.rules if run.is_what_if else None
    return redirect(launch_run(run.project, request.user, rules=rules, search=run.search))


@require_POST
@run_page
def cancel(request: StaffRequest, run: Run) -> HttpResponse:
    cancel_run(run, request.user)
    messages.success(request, _("The run was cancelled."))
    return redirect(run)
