"""An owner's published result, and her acceptance or objection."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from allocation.forms import AcceptanceForm, ObjectionForm
from allocation.models import Publication
from allocation.publishing import acceptances, objections
from allocation.publishing.publish import current_publication
from allocation.reports.statement import Statement
from allocation.statements.pages import deal_context, explained
from config.web.paging import page_or_all
from projects.refusal import Refusal
from projects.views.submitting import form_page
from surveys.access.browsers import note_browser
from surveys.access.owner_access import knows_code, lasting_link_page, needs_admin_code
from surveys.models import Link


@form_page
@lasting_link_page
def owner_result(request: HttpRequest, link: Link) -> HttpResponse:
    if link.revoked_at:
        return _former_result(request, link) if knows_code(request, link) else redirect(link.path)
    publication = current_publication(link.owner.project)
    is_bare = publication is not None and needs_admin_code(link)
    if publication is None or not (is_bare or knows_code(request, link)):
        return redirect(link.path)
    form, refusal = ObjectionForm(request.POST if "object" in request.POST else None), ""
    if request.method == "POST":
        try:
            _take_answer(request, link, form, is_bare)
        except Refusal as error:
            refusal = str(error)
        else:
            done = redirect(reverse("allocation:owner_result", args=[link.secret]) + "#your-word")
            return done if knows_code(request, link) else note_browser(request, link, done)
    context = deal_context(link, publication) | {"objection_form": form, "refusal": refusal}
    if is_bare:
        return _bare_result(request, link, publication, context)
    return _full_result(request, link, publication, context)


def _take_answer(request: HttpRequest, link: Link, form: ObjectionForm, is_bare: bool) -> None:
    acceptance_form = AcceptanceForm(request.POST if "accept" in request.POST else None)
    if form.is_valid():
        number, text = form.cleaned_data["publication"], form.cleaned_data["text"]
        without_code = not knows_code(request, link)
        objections.object_to_result(link.owner, number, text, without_code=without_code)
    elif not acceptance_form.is_valid():
        raise Refusal(_("Nothing was sent. Please look at the form below."))
    elif is_bare:
        raise Refusal(_("Nothing was sent. You need a code from the admin first."))
    else:
        acceptances.accept_result(link.owner, acceptance_form.cleaned_data["publication"])


def _former_result(request: HttpRequest, link: Link) -> HttpResponse:
    """For one whose last apartment was passed on: her objections and their replies, and no more."""
    context = {
        "link": link,
        "project": link.owner.project,
        "knows_code": True,
        "objections": objections.objections().filter(owner=link.owner),
    }
    return render(request, "allocation/former_result.html", context)


def _bare_result(
    request: HttpRequest, link: Link, publication: Publication, context: dict[str, Any]
) -> HttpResponse:
    """For an owner with no code of her own: no values, and not the words of any objection."""
    hers = objections.objections().filter(owner=link.owner)
    if knows_code(request, link):
        # Her code stops opening the figures when staff correct her answers, perhaps at her wish.
        context["objections"] = hers.filter(raised_at__gte=link.created_at)
    else:
        latest = hers.filter(publication=publication).values_list("raised_at", flat=True)[:1]
        context["unread_objections"] = latest
    return render(request, "allocation/bare_result.html", context)


def _full_result(
    request: HttpRequest, link: Link, publication: Publication, context: dict[str, Any]
) -> HttpResponse:
    if "accept" in request.GET and context["may_accept"]:
        return render(request, "allocation/owner/accept.html", context)
    context["statement"] = statement = Statement(publication, link.owner)
    if "page" in request.GET and statement.takes_part:
        context["page"] = page_or_all(request, statement.ranked_deals)
        return render(request, "allocation/owner/deals.html", context)
    context["explained"] = explained(context["homes"], statement)
    context["objections"] = objections.objections().filter(owner=link.owner)
    return render(request, "allocation/owner_result.html", context)
