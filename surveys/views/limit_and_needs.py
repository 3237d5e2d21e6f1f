"""The last two steps of the survey: the most that she could pay, and what she cannot do without."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from projects.promises.limits import payment_limit
from projects.refusal import Refusal
from projects.views.submitting import posted
from surveys.answers.needs import standing
from surveys.forms.limit import LimitForm
from surveys.forms.needs import NeedsForm
from surveys.models import Need, StatedLimit
from surveys.questionnaire.read_back import amount, announced_limit, limit_words
from surveys.questionnaire.sittings import Sitting
from surveys.views.reading_back import just_saved


def limit_page(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    later, rules, typed = sitting.later, sitting.rules, posted(request)
    summary, is_change = sitting.url("summary"), request.GET.get("then") == "summary"
    if not sitting.has_limits or not (typed or sitting.takes_answers):
        return redirect(summary)
    form = LimitForm(typed, list(later.apartments), later.limits, rules)
    if form.is_valid():
        try:
            later.save_limits(form.limits)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect((summary if is_change else sitting.url("needs")) + "?saved_limit=1")
    if count := sitting.choice_count:
        back = sitting.url("choice", str(min(len(later.replies) + 1, count)))
    else:
        back = sitting.url("question", sitting.keys[-1]) if sitting.keys else summary
    described = {row["apartment"]: row for row in limit_rows(sitting)}
    context = sitting.context | {
        "form": form,
        "rows": [described[row.apartment] | row._asdict() for row in form.rows()],
        "just_saved": None if form.is_bound else just_saved(request, sitting),
        "announced": announced_limit(rules),
        "back_url": summary if is_change else back,
    }
    status = 409 if form.non_field_errors() else 200
    return render(request, "surveys/owner/limit.html", context, status=status)


def needs_page(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    summary, typed = sitting.url("summary"), posted(request)
    if typed is None and not sitting.takes_answers:
        return redirect(summary)
    form = NeedsForm(typed, sitting.later.needs)
    if form.is_valid():
        try:
            sitting.later.save_needs(form.notes)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(summary)
    follows_limit = sitting.asks_limit and request.GET.get("then") != "summary"
    context = sitting.context | {
        "form": form,
        "decided": [row for row in need_rows(sitting) if row["status"] != Need.Status.WAITING],
        "saved_limits": saved_limits(request, sitting),
        "back_url": sitting.url("limit") if follows_limit else summary,
    }
    status = 409 if form.non_field_errors() else 200
    return render(request, "surveys/owner/needs.html", context, status=status)


def limit_rows(sitting: Sitting) -> list[dict[str, Any]]:
    later, rules, rows = sitting.later, sitting.rules, []
    for key, cap in later.apartments.items():
        limit, replaced = later.limits.get(key), later.replaced_limits.get(key)
        stated = {key: limit.amount} if limit and limit.kind != StatedLimit.Kind.DEFAULT else {}
        is_capped = payment_limit(cap, stated, key, rules).source == "row"
        rows.append(
            {
                "apartment": key,
                "is_one_of_several": len(later.apartments) > 1,
                "is_stated": bool(limit),
                "is_hidden": key in later.hidden_limits,
                "words": limit_words(limit.kind, limit.amount, rules) if limit else "",
                "cap": "" if cap is None else amount(cap, rules),
                "is_capped": is_capped,
                "replaced": replaced
                and {
                    "before": replaced[0],
                    "after": replaced[1],
                    "words": limit_words(replaced[0].kind, replaced[0].amount, rules),
                },
            }
        )
    return rows


def saved_limits(request: HttpRequest, sitting: Sitting) -> list[dict[str, Any]]:
    """Read back from where they are stored, just after she saved them."""
    rows = limit_rows(sitting) if "saved_limit" in request.GET else []
    return [row for row in rows if row["is_stated"]]


def need_rows(sitting: Sitting) -> list[dict[str, Any]]:
    return [{"need": need, "status": standing(need)} for need in sitting.later.needs]
