"""The admin's queue, and the page on which she decides on a run."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from allocation.forms import PublishForm, ReturnForm
from allocation.models import Run
from allocation.publishing import objections, publish, review
from allocation.publishing.evidence.gathering import Evidence
from allocation.publishing.review_warnings import open_points, review_warnings
from allocation.reports import charts
from allocation.reports.results import run_context
from allocation.runs import bundles
from allocation.views.run_access import run_page
from allocation.views.runs import listed_runs
from config.web.paging import page_of
from projects.access import StaffRequest, admin_page, require_answers_access
from projects.history import audit_labels
from projects.refusal import Refusal
from projects.setup import characteristics
from projects.views.submitting import form_page, submitted

MOST_LEADING = 5
BILLS_SHOWN = 5


@require_safe
@admin_page
def queue(request: StaffRequest) -> HttpResponse:
    context = {
        "submissions": review.waiting_submissions().order_by("id"),
        "page": page_of(request, objections.objections().filter(reply=None).order_by("id")),
    }
    return render(request, "allocation/queue.html", context)


@form_page
@run_page
def review_run(request: StaffRequest, run: Run) -> HttpResponse:
    require_answers_access(request.user, run.project)
    bundles.require_done(run)
    decision = request.POST.get("decision")
    is_filled = decision in ("confirm", "publish", "back")
    publish_form = PublishForm(request.POST if is_filled else None, run=run)
    return_form = ReturnForm(request.POST if decision == "return" else None)
    if decision == "confirm" and submitted(publish_form, partial(_check, request, run)):
        return _confirmation(request, run, **publish_form.cleaned_data)
    publish_run = partial(publish.publish_run, run, request.user)
    if decision == "publish" and submitted(publish_form, publish_run):
        messages.success(request, _("Published. Each owner's link now shows their result."))
        return redirect(run.project)
    if submitted(return_form, partial(review.return_run, run, request.user)):
        messages.success(request, _("The run was returned to the manager."))
        return redirect("allocation:queue")
    context = run_context(request, run)
    context |= _evidence(run, context) | {
        "tab": "runs",
        "publish_form": publish_form,
        "return_form": return_form,
        "obstacle": _obstacle(request, run),
    }
    return render(request, "allocation/review.html", context)


def _check(request: StaffRequest, run: Run, plan: str, reason: str) -> None:
    publish.check_publishable(run, request.user)
    publish.check_choice(run, plan, reason)


def _confirmation(request: StaffRequest, run: Run, plan: str, reason: str) -> HttpResponse:
    evidence, context = Evidence(run, plan), run_context(request, run)
    payers = sorted((paid, owner) for owner, paid in evidence.payments.items() if paid < 0)
    names = {owner.key: str(owner) for owner in run.project.owners.all()}
    context |= {
        "tab": "runs",
        "plan_key": plan,
        "reason": reason,
        "review_url": request.path,
        "points": open_points(review_warnings(run, context["found"], evidence)),
        "bills": [
            {"owner": owner, "name": names.get(owner, owner), "payment": paid}
            for paid, owner in payers[:BILLS_SHOWN]
        ],
    }
    return render(request, "allocation/review/confirm.html", context)


def _obstacle(request: StaffRequest, run: Run) -> str:
    try:
        publish.check_publishable(run, request.user)
    except Refusal as refusal:
        return str(refusal)
    return ""


def _evidence(run: Run, context: dict[str, Any]) -> dict[str, Any]:
    project, found = run.project, context["found"]
    evidence = Evidence(run)
    points = review_warnings(run, found, evidence)
    leading = open_points(points)[:MOST_LEADING]
    return {
        "attention": points,
        "leading": leading,
        "other_points": points[len(leading) :],
        "more_warnings": len(open_points(points)) - len(leading),
        "evidence": evidence,
        "runs": listed_runs(project),
        "corrections": project.corrections.select_related("made_by"),
        "action_labels": audit_labels.LABELS,
        "labels": characteristics.labels(project),
        "owner_ids": dict(project.owners.values_list("key", "pk")),
        "staff_entered": sorted(run.snapshot.staff_entered.items()),
        "plan_charts": _plan_charts(context, run.rules.currency),
        "envy_maps": _envy_maps(context) if "envy_map" in found else [],
    }


def _plan_charts(context: dict[str, Any], currency: str) -> list[dict[str, Any]]:
    """All plans share their axes, so that the eye can compare them."""
    compared = [*context["plans"], *context.get("practice", ())[:1]]
    drawn: list[dict[str, Any]] = [{"plan": plan} for plan in compared]
    for figure in ("improvement", "payment"):
        columns = [[float(row[figure]) for row in plan.figures["rows"]] for plan in compared]
        axis = charts.money_axis([value for column in columns for value in column])
        for chart, column in zip(drawn, columns, strict=True):
            chart[figure] = charts.ranked_bars(column, axis, currency)
    return drawn


def _envy_maps(context: dict[str, Any]) -> list[dict[str, Any]]:
    maps = context["found"]["envy_map"]["plans"]
    largest = max(envy["largest"] for envy in maps.values())
    return [
        {
            "plan": plan,
            "envy": maps[plan.key],
            "grid": charts.envy_grid(maps[plan.key], largest, context["currency"]),
        }
        for plan in context["plans"]
    ]
