"""Printing owners' links, replacing them, and an admin's codes."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from config.web.paging import page_of
from projects.access import StaffRequest, project_page, require_admin
from projects.history import audit
from projects.models import Project
from projects.views.submitting import form_page, posted
from surveys.access import admin_codes, resets
from surveys.access.letters import letter
from surveys.access.links import last_link
from surveys.answers.responses import find_owners
from surveys.forms.steps import MailCodesForm
from surveys.models.links import live_links
from surveys.views.staff_pages import linked_owner, require_opened, staff_page, surveyed_owner


@require_safe
@project_page
def letters(request: StaffRequest, project: Project, owner_id: int | None = None) -> HttpResponse:
    require_opened(project)
    if owner_id is None:
        owners = find_owners(project, request.GET.get("show", ""), request.GET.get("q", ""))
        links = live_links(project).filter(owner__in=owners)
    else:
        links = live_links(project).filter(owner=surveyed_owner(project, owner_id))
    links = links.select_related("owner__project").prefetch_related("owner__project__rounds")
    page = page_of(request, links.order_by("owner__key"))
    audit.record(project, request.user, "letters.printed", owners=[x.owner.key for x in page])
    return staff_page(request, project, "letters", page=page, letters=[letter(x) for x in page])


@form_page
@project_page
def reset(request: StaffRequest, project: Project, owner_id: int) -> HttpResponse:
    owner = linked_owner(project, owner_id)
    resets.require_may_reset(project, request.user)
    form = MailCodesForm(posted(request))
    if not form.is_valid():
        return staff_page(request, project, "reset", owner=owner, form=form)
    code = resets.reset_link(project, request.user, owner, mail_code=form.cleaned_data["by_mail"])
    if code:
        printed = [letter(last_link(owner), code)]
        return staff_page(request, project, "letters", letters=printed, with_codes=True)
    messages.success(request, _("The link is replaced. Make sure that the owner gets the new one."))
    return redirect("surveys:response", project.pk, owner.pk)


@form_page
@project_page
def give_codes(request: StaffRequest, project: Project) -> HttpResponse:
    require_admin(request.user)
    form = MailCodesForm(posted(request))
    if form.is_valid():
        by_mail = form.cleaned_data["by_mail"]
        given = admin_codes.give_missing_codes(project, request.user, mail_codes=by_mail)
        printed = [letter(link, code) for link, code in given]
        return staff_page(request, project, "letters", letters=printed, with_codes=True)
    admin_codes.require_closed(project)
    links = admin_codes.links_needing_codes(project).prefetch_related("owner__contacts")
    return staff_page(
        request,
        project,
        "give_codes",
        form=form,
        links=links[: admin_codes.CODES_AT_ONCE],
        later=max(links.count() - admin_codes.CODES_AT_ONCE, 0),
    )
