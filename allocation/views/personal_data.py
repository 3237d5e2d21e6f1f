"""The admin's page for exporting one owner's data and erasing contact details."""

import json

from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from allocation.personal_data import erase_contacts, export_owner_data
from config.web.downloads import attachment
from config.web.paging import page_of
from projects.access import StaffRequest, project_page, require_answers_access
from projects.models import Project
from projects.spreadsheets.cells.text import clean
from projects.views.submitting import form_page


@form_page
@project_page
def personal_data(request: StaffRequest, project: Project) -> HttpResponse:
    require_answers_access(request.user, project)
    if request.method == "POST" and request.POST.get("understood"):
        erase_contacts(project, request.user)
        messages.success(request, _("Owners' names and contact details were erased."))
        return redirect(project)
    query = clean(request.GET.get("q", ""))
    owners = project.owners.filter(Q(key__icontains=query) | Q(name__icontains=query))
    context = {"project": project, "tab": "owners", "page": page_of(request, owners)}
    return render(request, "allocation/personal_data.html", context)


@require_safe
@project_page
def owner_data(request: StaffRequest, project: Project, owner_id: int) -> HttpResponse:
    owner = get_object_or_404(project.owners, pk=owner_id)
    text = json.dumps(export_owner_data(owner, request.user), ensure_ascii=False, indent=1)
    return attachment(text.encode(), f"owner {owner.key}.json")
