"""The summary that an owner checks before she submits, and can come back to."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from projects.refusal import Refusal
from surveys.questionnaire.examples import example_apartments
from surveys.questionnaire.pairs import steps_of
from surveys.questionnaire.questions import Question
from surveys.questionnaire.read_back import amount, learned_words, limit_words, read_back
from surveys.questionnaire.sittings import Sitting
from surveys.questionnaire.typed_prices import USUAL_THETA
from surveys.valuation.either_or import learned_tastes
from surveys.views.limit_and_needs import limit_rows, need_rows, saved_limits
from surveys.views.reading_back import just_saved, replaced


def summary_page(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    if request.method != "POST":
        return show_summary(request, sitting)
    try:
        sitting.finish()
    except Refusal as refusal:
        return show_summary(request, sitting, error=str(refusal))
    return redirect(sitting.url("summary"))


def show_summary(request: HttpRequest, sitting: Sitting, **more: Any) -> HttpResponse:
    unanswered = sitting.first_unanswered()
    replies, steps = sitting.later.replies, steps_of(sitting.questions, sitting.rules)
    learned = learned_tastes(sitting.keys, sitting.theta, replies, steps) if replies else {}
    context = sitting.context | {
        "rows": [_row(sitting, each, learned.get(key)) for key, each in sitting.questions.items()],
        "learned": learned,
        "either_or": _either_or(sitting),
        "limits": limit_rows(sitting) if sitting.has_limits else [],
        "saved_limits": saved_limits(request, sitting),
        "unstated_limit": limit_words("default", None, sitting.rules),
        "limit_url": sitting.url("limit"),
        "needs": need_rows(sitting),
        "needs_url": sitting.url("needs"),
        "hidden": sitting.hidden,
        "has_gaps": sitting.has_gaps(),
        "takes_answers": sitting.takes_answers,
        "unanswered_url": unanswered and sitting.url("question", unanswered),
        "summary_url": sitting.url("summary"),
        "welcome_url": sitting.url("welcome"),
        "receipt": sitting.receipt(),
        "just_saved": just_saved(request, sitting),
        "reference": amount(sitting.rules.reference_price, sitting.rules),
        "currency": sitting.rules.currency,
    }
    if not learned:
        context |= _examples(sitting)
    return render(request, "surveys/owner/summary.html", context | more)


def _either_or(sitting: Sitting) -> dict[str, Any] | None:
    later, count = sitting.later, sitting.choice_count
    if not count:
        return None
    return {
        "count": count,
        "made": min(len(later.replies), count),
        "hidden": later.hides_replies,
        "next_url": sitting.choices_url(),
        "redo_url": f"{sitting.url('choice', '1')}?series={later.latest_series + 1}",
    }


def _row(sitting: Sitting, question: Question, learned: float | None) -> dict[str, Any]:
    given = sitting.given.get(question.key)
    return {
        "question": question,
        "url": sitting.url("question", question.key),
        "given": given,
        "words": given and read_back(given.theta, sitting.rules),
        "learned": learned is not None and learned_words(learned, sitting.rules),
        "replaced": replaced(sitting, question.key),
        "is_large": given and abs(given.theta or 0) > USUAL_THETA,
    }


def _examples(sitting: Sitting) -> dict[str, Any]:
    if not (theta := sitting.theta):
        return {}
    first, second = examples = example_apartments(theta, sitting.rules)
    return {
        "examples": [
            {
                "labels": [sitting.question(key).label for key in each.characteristics],
                "value": each.value,
            }
            for each in examples
        ],
        "gap": abs(round(first.value) - round(second.value)),
        "prefers_first": first.value > second.value,
        "is_extreme": first.is_extreme or second.is_extreme,
    }
