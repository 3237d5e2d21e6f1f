"""What has happened to a project: its corrections and its log."""

from typing import Any

from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from config.web.paging import page_of
from projects.access import StaffRequest, admin_page, project_page, require_admin
from projects.history import audit, audit_labels
from projects.models import Project
from projects.views.searching import matching, sought


@require_safe
@project_page
def corrections(request: StaffRequest, project: Project) -> HttpResponse:
    page = page_of(request, project.corrections.select_related("made_by"))
    rows = [(correction, audit_labels.action_label(correction.action)) for correction in page]
    context = {"project": project, "tab": "settings", "page": page, "rows": rows}
    return render(request, "projects/corrections.html", context)


@require_safe
@project_page
def project_log(request: StaffRequest, project: Project) -> HttpResponse:
    require_admin(request.user)
    context = {"project": project, "tab": "log", **_log(request, project)}
    return render(request, "projects/project_log.html", context)


@require_safe
@admin_page
def installation_log(request: StaffRequest) -> HttpResponse:
    return render(request, "projects/installation_log.html", _log(request, None))


def _log(request: StaffRequest, project: Project | None) -> dict[str, Any]:
    entries = audit.entries(project)
    wanted = matching(request, "actor", "action", "details_json", "hash")
    if words := sought(request):
        wanted |= Q(action__in=audit_labels.actions_called(words))
    page = page_of(request, entries.filter(wanted))
    return {
        "page": page,
        "rows": [audit_labels.readable(entry) for entry in page],
        "chain": audit.chain_of(project),
        "first_break": audit.first_break(project),
    }
