"""Owners' objections, for an admin to read and answer."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from allocation import reactions
from allocation.forms import ReplyForm
from config.paging import page_of
from projects.access import StaffRequest, project_page, require_admin
from projects.models import Project
from projects.refusal import Refusal


@require_safe
@project_page
def objection_list(request: StaffRequest, project: Project) -> HttpResponse:
    require_admin(request.user)
    page = page_of(request, reactions.objections(project))
    context = {"project": project, "tab": "overview", "page": page}
    return render(request, "allocation/objections.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@project_page
def objection_detail(request: StaffRequest, project: Project, objection_id: int) -> HttpResponse:
    require_admin(request.user)
    objection = get_object_or_404(reactions.objections(project), pk=objection_id)
    form = ReplyForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            reactions.reply_to_objection(objection, request.user, form.cleaned_data["text"])
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Your reply is on the owner's result page."))
            return redirect("allocation:objections", project.pk)
    context = {"project": project, "tab": "overview", "objection": objection, "form": form}
    return render(request, "allocation/objection.html", context)
