"""The pages on which staff decide on owners' needs."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from config.web.paging import page_of
from projects.access import StaffRequest, project_page
from projects.models import Project
from projects.views.submitting import form_page, posted, submitted
from surveys.answers import need_decisions, needs
from surveys.forms.need_decision import DecisionForm
from surveys.views.staff_pages import require_opened, staff_page


@require_safe
@project_page
def need_list(request: StaffRequest, project: Project) -> HttpResponse:
    require_opened(project)
    page = page_of(request, needs.needs_of(project))
    rows = [{"need": need, "status": needs.standing(need)} for need in page]
    return staff_page(request, project, "needs", page=page, rows=rows)


@form_page
@project_page
def decide(request: StaffRequest, project: Project, need_id: int) -> HttpResponse:
    need = get_object_or_404(needs.needs_of(project), pk=need_id)
    form = DecisionForm(posted(request), need, need_decisions.promisable(project))

    def act(promise: str, pinned: str, reply: str, apartment: str = "") -> None:
        if promise == "declined":
            need_decisions.decline_need(project, request.user, need, reply=reply)
        else:
            made = {"requires": promise.partition(":")[2], "pinned": pinned}
            need_decisions.confirm_need(
                project, request.user, need, apartment=apartment, reply=reply, **made
            )

    if submitted(form, act):
        messages.success(request, _("The decision is saved, and the owner is told."))
        return redirect("surveys:needs", project.pk)
    return staff_page(request, project, "need", need=need, form=form)
