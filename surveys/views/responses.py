"""The staff's Survey tab: who has answered, and reaching those who have not."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from config.web.paging import page_of
from projects.access import StaffRequest, project_page
from projects.accounts.models import User
from projects.models import Project
from projects.refusal import Refusal
from surveys.access.admin_codes import links_needing_codes
from surveys.answers.needs import waiting_needs
from surveys.answers.responses import GROUPS, find_owners, with_standing
from surveys.mail import invitations
from surveys.mail.composing import chat_text
from surveys.models import Message
from surveys.roster import progress
from surveys.views.staff_pages import require_opened, staff_page

PROBLEMS_SHOWN = 5


@require_safe
@project_page
def responses(request: StaffRequest, project: Project) -> HttpResponse:
    if project.is_draft:
        return staff_page(request, project, "not_open")
    group = request.GET.get("show", "")
    owners = with_standing(find_owners(project, group, request.GET.get("q", "")))
    page = page_of(request, owners.prefetch_related("project__rounds"))
    problems = invitations.undelivered(project).select_related("owner")
    mail = invitations.project_messages(project)
    return staff_page(
        request,
        project,
        "responses",
        page=page,
        rows=[_row(owner) for owner in page],
        groups=[
            (name, label)
            for name, label in GROUPS.items()
            if name != "needs_code" or project.has_closed
        ],
        group=group,
        progress=progress(project),
        problems=problems[:PROBLEMS_SHOWN],
        problem_count=problems.count(),
        waiting_count=mail.filter(status=Message.Status.WAITING, problem="").count(),
        any_invited=mail.filter(kind=Message.Kind.INVITATION).exists(),
        no_email_count=find_owners(project, "no_email").count(),
        help_count=find_owners(project, "asked_for_help").count(),
        waiting_needs=waiting_needs(project),
        needs_code_count=links_needing_codes(project).count() if project.has_closed else 0,
        mail_is_sent=settings.MAIL_IS_SENT,
        mail_folder=settings.MAIL_FOLDER,
    )


@require_safe
@project_page
def response(request: StaffRequest, project: Project, owner_id: int) -> HttpResponse:
    require_opened(project)
    owner = get_object_or_404(with_standing(find_owners(project)), pk=owner_id)
    return staff_page(request, project, "response", **_row(owner))


@require_POST
@project_page
def invite(request: StaffRequest, project: Project) -> HttpResponse:
    nobody = _("Every owner with an e-mail address has been invited, or has finished.")
    if find_owners(project, "no_email").count() == find_owners(project).count():
        nobody = _("No owner has an e-mail address. Print letters, or add addresses under Owners.")
    return _mail(request, project, invitations.invite, nobody)


@require_POST
@project_page
def remind(request: StaffRequest, project: Project) -> HttpResponse:
    nobody = _("Everyone who was invited by e-mail has finished, or was reminded today.")
    return _mail(request, project, invitations.remind, nobody)


@require_POST
@project_page
def retry_mail(request: StaffRequest, project: Project) -> HttpResponse:
    return _mail(request, project, invitations.retry_mail, _("No message can be tried again."))


def _row(owner: Any) -> dict[str, Any]:
    link = owner.live_links[0]
    mail = [each for each in owner.messages.all() if each.status != Message.Status.DROPPED]
    return {
        "owner": owner,
        "owner_link": link,
        "chat_text": chat_text(link),
        "has_email": any(contact.email for contact in owner.contacts.all()),
        "mail": mail[::-1],
    }


def _mail(
    request: StaffRequest, project: Project, step: Callable[[Project, User], int], nothing: str
) -> HttpResponse:
    try:
        count = step(project, request.user)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        if not count:
            messages.info(request, nothing)
        elif settings.MAIL_IS_SENT:
            text = ngettext(
                "%(count)s message is on its way.", "%(count)s messages are on their way.", count
            )
            messages.success(request, text % {"count": count})
        else:
            text = ngettext(
                "Nothing was sent: %(count)s message is being kept on the server.",
                "Nothing was sent: %(count)s messages are being kept on the server.",
                count,
            )
            messages.warning(request, text % {"count": count})
    return redirect("surveys:responses", project.pk)
