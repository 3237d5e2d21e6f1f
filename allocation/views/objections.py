"""Owners' objections, for an admin to read and answer."""

from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from allocation.amendments.proposing import require_publication
from allocation.forms import PaperObjectionForm, ReplyForm
from allocation.publishing import objections
from config.web.paging import page_of
from projects.access import StaffRequest, project_page, require_admin
from projects.models import Project
from projects.views.submitting import form_page, posted, submitted


@require_safe
@project_page
def objection_list(request: StaffRequest, project: Project) -> HttpResponse:
    require_admin(request.user)
    page = page_of(request, objections.objections(project))
    context = {"project": project, "tab": "overview", "page": page}
    return render(request, "allocation/objections.html", context)


@form_page
@project_page
def objection_detail(request: StaffRequest, project: Project, objection_id: int) -> HttpResponse:
    require_admin(request.user)
    objection = get_object_or_404(objections.objections(project), pk=objection_id)
    form = ReplyForm(posted(request))
    if submitted(form, partial(objections.reply_to_objection, objection, request.user)):
        messages.success(request, _("Your reply is on the owner's result page."))
        return redirect("allocation:objections", project.pk)
    context = {"project": project, "tab": "overview", "objection": objection, "form": form}
    context["is_late"] = objections.is_late(objection)
    return render(request, "allocation/objection.html", context)


@form_page
@project_page
def enter_objection(request: StaffRequest, project: Project) -> HttpResponse:
    require_publication(project)
    form = PaperObjectionForm(posted(request), project=project)
    if submitted(form, partial(objections.enter_objection, project, request.user)):
        messages.success(request, _("The objection is in the admins' queue."))
        return redirect(project)
    context = {"project": project, "tab": "overview", "form": form}
    return render(request, "allocation/enter_objection.html", context)
