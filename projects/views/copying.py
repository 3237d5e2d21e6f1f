"""Starting a project from another's settings."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects.access import StaffRequest, project_page
from projects.forms.details import NameForm
from projects.models import Project
from projects.setup.copying import copy_project
from projects.views.submitting import form_page, posted


@form_page
@project_page
def copy(request: StaffRequest, source: Project) -> HttpResponse:
    form = NameForm(posted(request))
    if form.is_valid():
        project = copy_project(source, request.user, **form.cleaned_data)
        messages.success(request, _("The project is created. Start with its old apartments."))
        return redirect("projects:old_apartments", project.pk)
    return render(request, "projects/copy.html", {"form": form, "source": source})
