"""Staff's pages for closing: who has accepted, the ledger, the downloads and the archive."""

from collections import Counter
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from allocation.amendments.deals import current_deals, holders
from allocation.amendments.ledger import ledger_of
from allocation.amendments.proposing import require_publication
from allocation.closing import archive, reminders, signatures, standing
from allocation.closing.forms import MajorityForm, SignatureForm
from allocation.closing.majority import majority_of
from allocation.closing.period import last_day_for_objections
from config.web.paging import page_of
from projects.access import StaffRequest, project_page, require_admin
from projects.models import Project
from projects.views.submitting import form_page, posted, submitted


def closing_context(project: Project, part: str) -> dict[str, Any]:
    publication = require_publication(project)
    return {
        "project": project,
        "tab": "closing",
        "part": part,
        "publication": publication,
        "currency": publication.run.rules.currency,
    }


@require_safe
@project_page
def acceptances(request: StaffRequest, project: Project) -> HttpResponse:
    context = closing_context(project, "acceptances")
    publication = context["publication"]
    rows, last_day = standing.standings(publication), last_day_for_objections(publication)
    counts = Counter(row.stance.group for row in rows)
    shown = standing.matching(rows, request.GET.get("q", ""), request.GET.get("group", ""))
    context |= {
        "majority": majority_of(publication, rows),
        "last_day": last_day,
        "has_ended": last_day and last_day < timezone.localdate(),
        "groups": [(key, name, counts[key]) for key, name in standing.GROUPS.items()],
        "page": page_of(request, shown),
    }
    return render(request, "allocation/closing/acceptances.html", context)


@form_page
@project_page
def signature(request: StaffRequest, project: Project, owner_id: int) -> HttpResponse:
    owner, context = get_object_or_404(project.owners, pk=owner_id), closing_context(project, "")
    publication = context["publication"]
    form = SignatureForm(posted(request), initial={"publication": publication.number})
    if submitted(form, partial(signatures.record_signature, project, request.user, owner)):
        if standing.stance_of(publication, owner).state == form.cleaned_data["kind"]:
            messages.success(request, _("The paper is recorded."))
        else:
            late = _("The paper is recorded, but does not count: a later answer or change does.")
            messages.warning(request, late)
        return redirect("allocation:closing", project.pk)
    context |= {"owner": owner, "form": form, "deals": current_deals(publication, owner)}
    return render(request, "allocation/closing/signature.html", context)


@form_page
@project_page
def majority(request: StaffRequest, project: Project) -> HttpResponse:
    require_admin(request.user)
    form = MajorityForm(posted(request), initial={"majority": project.majority})
    if submitted(form, partial(signatures.set_majority, project, request.user)):
        return redirect("allocation:closing", project.pk)
    context = closing_context(project, "") | {"form": form}
    return render(request, "allocation/closing/majority.html", context)


@require_POST
@project_page
def remind(request: StaffRequest, project: Project) -> HttpResponse:
    count = reminders.remind_silent_owners(project, request.user)
    messages.success(request, _("Reminders on their way: %(count)s.") % {"count": count})
    return redirect("allocation:closing", project.pk)


@require_safe
@project_page
def ledger(request: StaffRequest, project: Project) -> HttpResponse:
    context = closing_context(project, "ledger")
    book, owners = ledger_of(context["publication"]), holders(context["publication"])
    accounts = book.accounts
    developers = accounts.pop(None)
    context |= {
        "ledger": book,
        "developers": developers,
        "page": page_of(request, [(owners[old], each) for old, each in accounts.items() if old]),
    }
    return render(request, "allocation/closing/ledger.html", context)


@require_safe
@project_page
def documents(request: StaffRequest, project: Project) -> HttpResponse:
    context = closing_context(project, "documents")
    context["unfinished"] = archive.unfinished_business(project)
    return render(request, "allocation/closing/documents.html", context)


@require_POST
@project_page
def archive_project(request: StaffRequest, project: Project) -> HttpResponse:
    archive.archive_project(project, request.user)
    return redirect("allocation:closing_documents", project.pk)


@require_POST
@project_page
def unarchive_project(request: StaffRequest, project: Project) -> HttpResponse:
    archive.unarchive_project(project, request.user)
    return redirect("allocation:closing_documents", project.pk)
