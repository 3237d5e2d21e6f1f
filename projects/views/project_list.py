"""A user's projects, and starting another."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Count, OuterRef, Subquery
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from config.web.paging import page_of
from projects.access import StaffRequest, visible_projects
from projects.forms.details import NewProjectForm
from projects.models import OldApartment
from projects.setup.details import create_project
from projects.views.searching import matching
from projects.views.submitting import form_page, posted


@require_safe
@login_required
def project_list(request: StaffRequest) -> HttpResponse:
    sizes = OldApartment.objects.filter(project=OuterRef("pk")).order_by().values("project")
    projects = (
        visible_projects(request.user)
        .filter(matching(request, "name"))
        .annotate(size=Subquery(sizes.annotate(size=Count("pk")).values("size")))
    )
    return render(request, "projects/project_list.html", {"page": page_of(request, projects)})


@form_page
@login_required
def create(request: StaffRequest) -> HttpResponse:
    form = NewProjectForm(posted(request), initial={"language": get_language(), "way": "sealed"})
    if form.is_valid():
        project = create_project(request.user, **form.cleaned_data)
        messages.success(request, _("The project is created. Start with its old apartments."))
        return redirect("projects:old_apartments", project.pk)
    return render(request, "projects/create.html", {"form": form})
