"""An owner's pages in a round: joining it, the showroom, and apartments side by side."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse

from allocation.models import Round
from allocation.rounds.counting import project_rounds
from allocation.rounds.lifecycle import announced_rounds
from allocation.rounds.owner import pictures, saving
from allocation.rounds.owner.changes import apply_change
from allocation.rounds.owner.features import Features
from allocation.rounds.owner.filters import Filters
from allocation.rounds.owner.given import Given
from allocation.rounds.owner.showroom import Showroom
from allocation.rounds.receipts import shortlist_receipt
from projects.floor_plans.buildings import draw
from projects.models import OldApartment
from projects.refusal import Refusal
from projects.views.submitting import form_page
from surveys.access.codes import check_code, pick_code
from surveys.access.owner_access import (
    DEVICE_COOKIE,
    choose_language,
    knows_code,
    link_page,
    needs_admin_code,
    page_language,
    remember,
)
from surveys.access.respondents import RESPONDENT_COOKIE, new_respondent
from surveys.answers.saved import may_show
from surveys.models import Link

CARDS_A_PAGE = 12
MOST_COMPARED = 3
Page = Callable[[HttpRequest, Showroom, dict[str, Any]], HttpResponse]


@form_page
@link_page
def join(request: HttpRequest, link: Link) -> HttpResponse:
    """Ask for her code. While a round is open, an owner who has none picks one."""
    round = _latest_round(link)
    if round is None:
        return redirect(link.path)
    showroom = redirect("allocation:owner_shortlist", link.secret)
    if knows_code(request, link):
        return showroom
    context = _context(link, round) | {"asks_who": round.takes_lists}
    if request.method == "POST":
        typed = request.POST.get("code", "")
        try:
            if link.has_code:
                check_code(link, typed)
            else:
                pick_code(link, typed, require_open=saving.require_listing)
        except Refusal as refusal:
            context["error"] = str(refusal)
        else:
            choose_language(link.owner, page_language(request, link))
            remember(showroom, link, RESPONDENT_COOKIE, new_respondent(request.POST.get("who", "")))
            return remember(showroom, link, DEVICE_COOKIE, link.device_token)
    page = "surveys/owner/enter_code" if link.has_code else "allocation/rounds/owner/join"
    return render(request, f"{page}.html", context)


def showroom_page(page: Page) -> Callable[..., HttpResponseBase]:
    """Save what was posted, and call `page` if the round takes lists."""

    @form_page
    @link_page
    @wraps(page)
    def guarded(request: HttpRequest, link: Link) -> HttpResponse:
        if not knows_code(request, link):
            return redirect(link.path)
        held, refusal = list(link.owner.apartments.all()), ""
        if request.method == "POST":
            try:
                anchor = apply_change(request, link)
            except Refusal as error:
                refusal = str(error)
            else:
                return redirect(f"{request.get_full_path()}#{anchor}")
        # Read after the save, which may have waited for the round to close.
        round = _latest_round(link, even_published=bool(refusal))
        if round is None or not held:
            return redirect(link.path)
        given = Given(link, round)
        context = _context(link, round) | {"refusal": refusal, "receipt": _receipt(given)}
        if not round.takes_lists:
            lists = [(old, given.choices(old.key), given.hides_list(old.key)) for old in held]
            context["lists"] = lists
            return render(request, "allocation/rounds/owner/waiting.html", context)
        showroom = Showroom(given, _chosen(request.GET, held))
        return page(request, showroom, context | {"showroom": showroom, "old": showroom.old})

    return guarded


@showroom_page
def shortlist(request: HttpRequest, showroom: Showroom, context: dict[str, Any]) -> HttpResponse:
    filters = Filters(request.GET, showroom)
    deals = filters.deals()
    page = Paginator(deals, CARDS_A_PAGE).get_page(request.GET.get("page"))
    holdings = showroom.holdings()
    limits = [each.limit.amount for each in holdings if each.limit.source != "hidden"]
    payments = [each.top_payment for each in holdings]
    context |= {
        "filters": filters,
        "shows_answers": showroom.given.has_tastes and not needs_admin_code(showroom.given.link),
        "page": page,
        "cards": pictures.cards(showroom, page),
        "listed": pictures.cards(showroom, showroom.shortlist),
        "drawing": pictures.deal_drawing(showroom, deals, {deal.key for deal in page}),
        "unit": pictures.payment_unit(showroom),
        "holdings": holdings if len(holdings) > 1 else [],
        "total_limit": _total(limits) if len(limits) == len(holdings) else None,
        "total_payment": _total(payments),
    }
    return render(request, "allocation/rounds/owner/showroom.html", context)


@showroom_page
def compare(request: HttpRequest, showroom: Showroom, context: dict[str, Any]) -> HttpResponse:
    by_pk = {str(deal.apartment.pk): deal for deal in showroom.deals}
    asked = [by_pk[pk] for pk in dict.fromkeys(request.GET.getlist("new")) if pk in by_pk]
    deals = (asked or showroom.shortlist or showroom.deals)[:MOST_COMPARED]
    apartments, keys = [deal.apartment for deal in deals], {deal.key for deal in deals}
    buildings = {apartment.building for apartment in apartments}
    context |= {
        "cards": pictures.cards(showroom, deals),
        "rows": Features(context["project"]).rows(showroom.old, apartments),
        "too_many": len(asked) > MOST_COMPARED,
        "others": [d for d in showroom.deals if d.key not in keys and len(deals) < MOST_COMPARED],
        "drawing": draw((a for a in showroom.offer.new.values() if a.building in buildings), keys),
    }
    return render(request, "allocation/rounds/owner/compare.html", context)


def _latest_round(link: Link, even_published: bool = False) -> Round | None:
    """The last that owners have seen, until the result takes its place."""
    project = link.owner.project
    if project.published_at and not even_published:
        return None
    return project_rounds(project).select_related("earlier_pricing").exclude(opened_at=None).last()


def _context(link: Link, round: Round) -> dict[str, Any]:
    project = link.owner.project
    announced = announced_rounds(project)
    return {
        "link": link,
        "project": project,
        "round": round,
        "announced": announced,
        "is_last": round.number >= announced,
        "currency": project.rules.currency,
        "showroom_url": reverse("allocation:owner_shortlist", args=[link.secret]),
    }


def _receipt(given: Given) -> str:
    record = given.last_record
    is_shown = record and may_show(given.link, record)
    return shortlist_receipt(given.link.owner.project, record) if record and is_shown else ""


def _chosen(query: QueryDict, held: list[OldApartment]) -> OldApartment:
    return next((old for old in held if str(old.pk) == query.get("old")), held[0])


def _total(amounts: list[Any]) -> Any:
    return None if None in amounts else sum(amounts)
