"""The page for a project's organiser and terms."""

from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects.access import StaffRequest, project_page
from projects.forms.terms import TermsForm
from projects.models import Project
from projects.setup.terms import may_change_terms, state_terms
from projects.views.submitting import form_page, posted, submitted


@form_page
@project_page
def terms(request: StaffRequest, project: Project) -> HttpResponse:
    may_change = may_change_terms(project, request.user)
    form = TermsForm(posted(request), project=project, with_terms=may_change)
    if submitted(form, partial(state_terms, project, request.user)):
        messages.success(request, _("The settings are saved."))
        return redirect("projects:terms", project.pk)
    context = {"project": project, "tab": "settings", "terms_form": form}
    return render(request, "projects/terms.html", context)
