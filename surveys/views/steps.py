"""The pages that confirm opening, closing and reopening, and set the closing date."""

from datetime import datetime, timedelta
from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.access import StaffRequest, project_page
from projects.forms.reason import ReasonForm
from projects.forms.terms import TermsForm
from projects.models import Project
from projects.refusal import Refusal
from projects.setup.announcement import announced_sentences
from projects.setup.readiness import readiness
from projects.setup.terms import state_terms
from projects.views.submitting import form_page, posted, submitted
from surveys import lifecycle
from surveys.forms.steps import ClosingDateForm
from surveys.roster import progress
from surveys.views.staff_pages import require_opened, staff_page

USUAL_SURVEY = timedelta(weeks=3)


@form_page
@project_page
def open_survey(request: StaffRequest, project: Project) -> HttpResponse:
    if not project.is_draft:
        raise Refusal(_("The survey has already been opened."))
    form = ClosingDateForm(posted(request), initial={"closes_at": _usual_deadline(project)})
    terms_form = TermsForm(posted(request), project=project)
    stated = submitted(terms_form, partial(state_terms, project, request.user))
    if stated and submitted(form, partial(lifecycle.open_survey, project, request.user)):
        messages.success(request, _("The survey is open. Next, give the owners their links."))
        return redirect("surveys:responses", project.pk)
    items = readiness(project)
    return staff_page(
        request,
        project,
        "open",
        form=form,
        terms_form=terms_form,
        unready=[item for item in items if not item.ok],
        warnings=[item for item in items if item.is_warning],
        sentences=announced_sentences(project),
    )


@form_page
@project_page
def close_survey(request: StaffRequest, project: Project) -> HttpResponse:
    if request.method == "POST":
        lifecycle.close_survey(project, request.user)
        messages.success(request, _("The survey has closed. Next, launch a run."))
        return redirect(project)
    _require_open(project)
    counts = progress(project)
    return staff_page(
        request, project, "close", progress=counts, unfinished=counts.owners - counts.finished
    )


@form_page
@project_page
def reopen_survey(request: StaffRequest, project: Project) -> HttpResponse:
    require_opened(project)
    form = ReasonForm(posted(request), project=project)
    if submitted(form, partial(lifecycle.reopen_survey, project, request.user)):
        messages.success(request, _("The survey is open again."))
        return redirect("surveys:responses", project.pk)
    return staff_page(request, project, "reopen", form=form)


@form_page
@project_page
def closing_date(request: StaffRequest, project: Project) -> HttpResponse:
    _require_open(project)
    form = ClosingDateForm(posted(request), initial={"closes_at": project.closes_at})
    if submitted(form, partial(lifecycle.set_closing_date, project, request.user)):
        messages.success(request, _("The closing date is saved."))
        return redirect("surveys:responses", project.pk)
    return staff_page(request, project, "closing_date", form=form)


def _usual_deadline(project: Project) -> datetime | None:
    if not project.way:
        return None
    return (timezone.localtime() + USUAL_SURVEY).replace(hour=23, minute=59)


def _require_open(project: Project) -> None:
    if not project.is_open:
        raise Refusal(_("The survey is not open."))
