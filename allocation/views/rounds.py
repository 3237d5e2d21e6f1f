"""The manager's steps in a round, and its progress."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial, wraps
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from allocation.models import Round
from allocation.rounds import lifecycle, staff_entry
from allocation.rounds.counting import project_rounds
from allocation.rounds.forms import DeadlineForm
from allocation.rounds.overview import latest_pricing, pricing_state
from allocation.rounds.progress import participation, round_progress
from config.web.paging import page_of
from projects.access import StaffRequest, project_page
from projects.models import Project
from projects.views.submitting import form_page, posted, submitted

USUAL_LENGTH = timedelta(days=7)


def round_page(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    @project_page
    @wraps(view)
    def found(request: StaffRequest, project: Project, round_number: int, **parts: Any) -> Any:
        round = get_object_or_404(project_rounds(project), number=round_number)
        return view(request, round, **parts)

    return found


def round_context(round: Round) -> dict[str, Any]:
    project = round.project
    return {"project": project, "tab": "rounds", "round": round, "currency": project.rules.currency}


@require_safe
@project_page
def latest_round(request: StaffRequest, project: Project) -> HttpResponse:
    round = project.rounds.exclude(opened_at=None).last()
    return redirect("allocation:round", project.pk, round.number) if round else redirect(project)


@form_page
@project_page
def open_round(request: StaffRequest, project: Project) -> HttpResponse:
    number = lifecycle.require_may_open(project)
    announced = lifecycle.announced_rounds(project)
    evening = (timezone.localtime() + USUAL_LENGTH).replace(hour=20, minute=0)
    form = DeadlineForm(
        posted(request), initial={"closes_at": evening}, is_extra=number > announced
    )
    if submitted(form, partial(lifecycle.open_round, project, request.user)):
        return redirect(project)
    context = {"project": project, "tab": "overview", "form": form, "number": number}
    context["has_runs"] = project.runs.filter(revision=project.revision).exists()
    return render(request, "allocation/rounds/open.html", context)


@require_safe
@round_page
def round_detail(request: StaffRequest, round: Round) -> HttpResponse:
    everyone, words = participation(round), request.GET.get("q", "").strip().casefold()
    found = [each for each in everyone if words in f"{each.owner.key} {each.owner.name}".casefold()]
    context = round_context(round) | {
        "rounds": round.project.rounds.all(),
        "listed": sum(each.has_listed for each in everyone),
        "owners": len(everyone),
        "page": page_of(request, sorted(found, key=lambda each: each.has_listed)),
    }
    return render(request, "allocation/rounds/round.html", context)


@require_safe
@round_page
def state(request: StaffRequest, round: Round) -> HttpResponse:
    return JsonResponse(pricing_state(round, latest_pricing(round)))


@form_page
@round_page
def close_round(request: StaffRequest, round: Round) -> HttpResponse:
    if request.method == "POST":
        lifecycle.close_round(round, request.user)
        return redirect(round.project)
    owners, listed = round_progress(round)
    context = round_context(round) | {"without": owners - listed}
    return render(request, "allocation/rounds/close.html", context)


@form_page
@round_page
def deadline(request: StaffRequest, round: Round) -> HttpResponse:
    form = DeadlineForm(posted(request), initial={"closes_at": round.closes_at})
    if submitted(form, partial(lifecycle.set_deadline, round, request.user)):
        return redirect("allocation:round", round.project_id, round.number)
    return render(request, "allocation/rounds/deadline.html", round_context(round) | {"form": form})


@require_POST
@round_page
def remind(request: StaffRequest, round: Round) -> HttpResponse:
    count = staff_entry.remind(round, request.user)
    text = _("Messages on their way: %(count)s. An owner is reminded once a day at most.")
    messages.success(request, text % {"count": count})
    return redirect("allocation:round", round.project_id, round.number)


@require_POST
@round_page
def retry(request: StaffRequest, round: Round) -> HttpResponse:
    lifecycle.retry_prices(round, request.user)
    return redirect(round.project)


@require_POST
@round_page
def withdraw(request: StaffRequest, round: Round) -> HttpResponse:
    lifecycle.withdraw_round(round, request.user)
    return redirect(round.project)
