"""Staff's pages for amendments."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from allocation.amendments import deciding, proposing, record
from allocation.amendments.breaches import needs_consent
from allocation.amendments.forms import AmountForm, DecisionForm, TermsForm, received
from allocation.amendments.parties import owners_at_the_time, parties_of
from allocation.amendments.progress import OPEN, Tracker, amendments
from allocation.amendments.suggestions import suggested_amount
from allocation.amendments.terms import Kind, Terms, destinations, developers_part
from allocation.models import Amendment
from allocation.views.closing import closing_context
from config.web.paging import page_of
from projects.access import StaffRequest, project_page
from projects.models import Project
from projects.refusal import Refusal
from projects.views.submitting import form_page, posted, submitted


@require_safe
@project_page
def amendment_list(request: StaffRequest, project: Project) -> HttpResponse:
    context = closing_context(project, "amendments")
    tracker, page = Tracker(context["publication"]), page_of(request, amendments(project))
    context |= {
        "page": page,
        "rows": [
            (each, tracker.status(each), owners_at_the_time(each, tracker).values())
            for each in page
        ],
        "kinds": Kind.choices,
        "hand_overs": tracker.hand_overs,
        "head": record.head(tracker.in_force),
    }
    return render(request, "allocation/amendments/list.html", context)


@form_page
@project_page
def propose(request: StaffRequest, project: Project, kind: str) -> HttpResponse:
    """The terms come in the address, so that the second step can suggest an amount from them."""
    if kind not in Kind.values:
        raise Http404
    project.require_not_archived()
    context: dict[str, Any] = closing_context(project, "amendments") | {"kind": Kind(kind)}
    tracker = Tracker(context["publication"])
    chosen = TermsForm(request.GET or None, kind=kind, held=tracker.held, owners=tracker.owners)
    if not submitted(
        chosen, lambda **fields: destinations(Terms(kind=kind, **fields), tracker.held)
    ):
        context |= {"form": chosen, "has_spare": bool(tracker.held.spare)}
        return render(request, "allocation/amendments/choose.html", context)
    terms = Terms(kind=kind, **chosen.cleaned_data)
    suggested = suggested_amount(tracker.in_force, terms)
    counterpart = str(tracker.owners[terms.other]) if terms.other else _("The developer")
    form = AmountForm(
        posted(request),
        kind=kind,
        parties=[str(tracker.owners[terms.old]), counterpart],
        suggested=suggested,
        currency=context["currency"],
    )
    made: list[Amendment] = []

    def save(amount: float, note: str, payer: str = "") -> None:
        made.append(proposing.propose(project, request.user, terms, received(amount, payer), note))

    if submitted(form, save):
        messages.success(request, _("It is proposed. No deal changes until an admin approves it."))
        return redirect(made[0])
    context |= {
        "form": form,
        "terms": terms,
        "suggested": suggested,
        "moves": [
            (tracker.owners[deal.old], deal, tracker.held.apartments.get(new or ""))
            for deal, new in destinations(terms, tracker.held)
        ],
    }
    return render(request, "allocation/amendments/amount.html", context)


@form_page
@project_page
def amendment_detail(request: StaffRequest, project: Project, number: int) -> HttpResponse:
    amendment = get_object_or_404(amendments(project), number=number)
    decide = deciding.approve if request.POST.get("decision") == "approve" else deciding.cancel
    form = DecisionForm(request.POST if "decision" in request.POST else None)
    if submitted(form, partial(decide, project, request.user, number)):
        return redirect(amendment)
    context = closing_context(project, "amendments")
    tracker = Tracker(context["publication"])
    status, parties = tracker.status(amendment), parties_of(amendment, tracker, request.user)
    context |= {
        "amendment": amendment,
        "status": status,
        "is_open": status in OPEN,
        "parties": parties,
        "differences": [party.difference for party in parties],
        "needs_consent": needs_consent(amendment),
        "developer": developers_part(amendment),
        "obstacle": _obstacle(amendment, request.user, tracker),
        "form": form,
    }
    return render(request, "allocation/amendments/detail.html", context)


@require_POST
@project_page
def record_consent(
    request: StaffRequest, project: Project, number: int, owner_id: int
) -> HttpResponse:
    amendment = get_object_or_404(amendments(project), number=number)
    owner, answer = get_object_or_404(project.owners, pk=owner_id), request.POST.get("answer")
    if answer in ("agree", "decline"):
        try:
            proposing.record_consent(project, request.user, number, owner, agrees=answer == "agree")
        except Refusal as refusal:
            messages.error(request, str(refusal))
    return redirect(amendment)


def _obstacle(*arguments: Any) -> str:
    try:
        deciding.check_approvable(*arguments)
    except Refusal as refusal:
        return str(refusal)
    return ""
