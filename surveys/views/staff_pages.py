"""What the pages under the staff's Survey tab have in common."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from projects.models import Owner, Project
from projects.refusal import Refusal
from surveys.roster import surveyed_owners


def staff_page(
    request: HttpRequest, project: Project, name: str, /, **context: Any
) -> HttpResponse:
    context |= {"project": project, "tab": "survey"}
    return render(request, f"surveys/staff/{name}.html", context)


def require_opened(project: Project) -> None:
    if project.is_draft:
        raise Refusal(_("Open the survey first."))


def surveyed_owner(project: Project, owner_id: int) -> Owner:
    require_opened(project)
    return get_object_or_404(surveyed_owners(project), pk=owner_id)


def linked_owner(project: Project, owner_id: int) -> Owner:
    """One whose link opens something. After publication, a former owner's does too."""
    if project.published_at:
        return get_object_or_404(project.owners, pk=owner_id)
    return surveyed_owner(project, owner_id)
