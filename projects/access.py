"""Who among the staff may reach what. Pages and the API both go through here."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.models import Project
from projects.refusal import Refusal

View = Callable[..., HttpResponseBase]


class StaffRequest(HttpRequest):
    """A request that is known to be signed in."""

    user: User


def visible_projects(user: User) -> QuerySet[Project]:
    return Project.objects.all() if user.is_admin else Project.objects.filter(members=user)


def require_admin(user: User) -> None:
    if not user.is_admin:
        raise PermissionDenied(_("Only an admin can do this."))


def may_see_answers(user: User, project: Project) -> bool:
    """One owner's answers, values and envy are for admins, and only once the survey has closed."""
    return user.is_admin and project.has_closed


def require_answers_access(user: User, project: Project) -> None:
    if not may_see_answers(user, project):
        raise PermissionDenied(_("Only an admin sees owners' answers, once the survey has closed."))


def admin_page(view: View) -> View:
    @login_required
    @wraps(view)
    def guarded(request: Any, *args: Any, **kwargs: Any) -> HttpResponseBase:
        require_admin(request.user)
        return view(request, *args, **kwargs)

    return guarded


def project_page(view: View) -> View:
    """Turn a route's `project_id` into a project of the user's; others' projects do not exist.

    A refusal that the view leaves unhandled is shown on the project's page.
    """

    @login_required
    @wraps(view)
    def guarded(request: Any, project_id: int, **kwargs: Any) -> HttpResponseBase:
        project = get_object_or_404(visible_projects(request.user), pk=project_id)
        try:
            return view(request, project, **kwargs)
        except Refusal as refusal:
            messages.error(request, str(refusal))
            return redirect(project)

    return guarded
