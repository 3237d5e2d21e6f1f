"""A project's name, managers and deletion."""

from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access import StaffRequest, project_page
from projects.forms.details import DetailsForm, MemberForm
from projects.models import Project
from projects.refusal import Refusal
from projects.setup import details, members
from projects.views.submitting import form_page, posted, submitted


@form_page
@project_page
def settings(request: StaffRequest, project: Project) -> HttpResponse:
    form = DetailsForm(posted(request), initial=dict(vars(project)))
    if submitted(form, partial(details.update_details, project, request.user)):
        messages.success(request, _("The settings are saved."))
        return redirect("projects:settings", project.pk)
    return _page(request, project, form, MemberForm())


@require_POST
@project_page
def add_member(request: StaffRequest, project: Project) -> HttpResponse:
    form = MemberForm(request.POST)
    if submitted(form, partial(members.add_member, project, request.user)):
        messages.success(request, _("The manager is added."))
        return redirect("projects:settings", project.pk)
    return _page(request, project, DetailsForm(initial=dict(vars(project))), form)


@require_POST
@project_page
def remove_member(request: StaffRequest, project: Project, user_id: int) -> HttpResponse:
    member = get_object_or_404(project.members, pk=user_id)
    try:
        members.remove_member(project, request.user, member)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("%(name)s no longer manages the project.") % {"name": member})
        if member == request.user:
            return redirect("projects:list")
    return redirect("projects:settings", project.pk)


@form_page
@project_page
def delete(request: StaffRequest, project: Project) -> HttpResponse:
    if request.method == "POST":
        details.delete_draft(project, request.user)
        messages.success(request, _("The draft “%(name)s” is deleted.") % {"name": project.name})
        return redirect("projects:list")
    return render(request, "projects/delete.html", {"project": project, "tab": "settings"})


def _page(
    request: StaffRequest, project: Project, form: DetailsForm, member_form: MemberForm
) -> HttpResponse:
    context = {
        "project": project,
        "tab": "settings",
        "form": form,
        "member_form": member_form,
        "members": project.members.order_by("email"),
    }
    return render(request, "projects/settings.html", context)
