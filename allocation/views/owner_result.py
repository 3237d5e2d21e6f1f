"""An owner's published result, and her word on it."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from allocation.forms import AcceptanceForm, ObjectionForm
from allocation.models import Publication
from allocation.publishing import acceptances, objections
from allocation.publishing.publish import current_publication, departures, published_rules
from allocation.reports.statement import Statement, bare_apartments
from config.web.paging import page_or_all
from projects.models import Owner
from projects.refusal import Refusal
from projects.rules.sentences import describe_rules
from projects.views.submitting import form_page
from surveys.access.owner_access import knows_code, lasting_link_page, needs_admin_code
from surveys.models import Link


@form_page
@lasting_link_page
def owner_result(request: HttpRequest, link: Link) -> HttpResponse:
    if link.revoked_at:
        return _former_result(request, link) if knows_code(request, link) else redirect(link.path)
    publication = current_publication(link.owner.project)
    if publication and needs_admin_code(link):
        return _bare_result(request, link, publication)
    if publication and knows_code(request, link):
        return _full_result(request, link, publication)
    return redirect(link.path)


def _former_result(request: HttpRequest, link: Link) -> HttpResponse:
    """For one whose last apartment was passed on: her objections and their replies, and no more."""
    context = {
        "link": link,
        "project": link.owner.project,
        "knows_code": True,
        "objections": objections.objections().filter(owner=link.owner),
    }
    return render(request, "allocation/former_result.html", context)


def _bare_result(request: HttpRequest, link: Link, publication: Publication) -> HttpResponse:
    """For an owner with no code of her own: only what the manager, who holds her link, knows."""
    apartments = bare_apartments(publication, link.owner)
    context = _published(link, publication) | {
        "apartments": apartments,
        "total_payment": sum(each["deal"]["payment"] for each in apartments),
    }
    if knows_code(request, link):
        # Her code stops opening the figures when staff correct her answers, perhaps at her wish.
        context["objections"] = objections.objections().filter(
            owner=link.owner, raised_at__gte=link.created_at
        )
    if request.method == "POST":
        context["refusal"] = _("Nothing was sent. You need a code from the admin first.")
    return render(request, "allocation/bare_result.html", context)


def _full_result(request: HttpRequest, link: Link, publication: Publication) -> HttpResponse:
    owner = link.owner
    objection_form = ObjectionForm(request.POST if "object" in request.POST else None)
    refusal = ""
    try:
        if _take_her_word(request, owner, objection_form):
            return redirect(reverse("allocation:owner_result", args=[link.secret]) + "#your-word")
    except Refusal as error:
        refusal = str(error)
    statement = Statement(publication, owner)
    context = _published(link, publication) | {
        "statement": statement,
        "page": page_or_all(request, statement.ranked_deals if statement.takes_part else []),
        "has_accepted": owner.pk in acceptances.acceptances_of(publication).accepting,
        "objections": objections.objections(owner.project).filter(owner=owner),
        "objection_form": objection_form,
        "refusal": refusal,
    }
    return render(request, "allocation/owner_result.html", context)


def _take_her_word(request: HttpRequest, owner: Owner, objection_form: ObjectionForm) -> bool:
    acceptance_form = AcceptanceForm(request.POST if "accept" in request.POST else None)
    if acceptance_form.is_valid():
        acceptances.accept_result(owner, acceptance_form.cleaned_data["publication"])
    elif objection_form.is_valid():
        objection = objection_form.cleaned_data
        objections.object_to_result(owner, objection["publication"], objection["text"])
    elif request.method == "POST":
        raise Refusal(_("Nothing was sent. Please look at the form below."))
    return request.method == "POST"


def _published(link: Link, publication: Publication) -> dict[str, Any]:
    return {
        "link": link,
        "project": link.owner.project,
        "owner": link.owner,
        "publication": publication,
        "currency": publication.run.rules.currency,
        "rule_sentences": describe_rules(published_rules(publication)),
        "departures": departures(publication),
    }
