"""The summary that an owner checks before she submits, and can come back to."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from projects.refusal import Refusal
from surveys.questionnaire.examples import example_apartments
from surveys.questionnaire.questions import Question
from surveys.questionnaire.read_back import amount, read_back
from surveys.questionnaire.sittings import Sitting
from surveys.questionnaire.typed_prices import USUAL_THETA
from surveys.views.question import just_saved


def summary_page(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    context = dict(sitting.context)
    if request.method == "POST":
        try:
            sitting.finish()
        except Refusal as refusal:
            context["error"] = str(refusal)
        else:
            return redirect(sitting.url("summary"))
    unanswered = sitting.first_unanswered()
    context |= {
        "rows": [_row(sitting, sitting.question(key)) for key in sitting.keys],
        "hidden": sitting.hidden,
        "has_gaps": sitting.has_gaps(),
        "takes_answers": sitting.takes_answers,
        "unanswered_url": unanswered and sitting.url("question", unanswered),
        "welcome_url": sitting.url("welcome"),
        "receipt": sitting.receipt(),
        "just_saved": just_saved(request, sitting),
        "reference": amount(sitting.rules.reference_price, sitting.rules),
        "currency": sitting.rules.currency,
    }
    return render(request, "surveys/owner/summary.html", context | _examples(sitting))


def _row(sitting: Sitting, question: Question) -> dict[str, Any]:
    given = sitting.given.get(question.key)
    return {
        "question": question,
        "url": sitting.url("question", question.key),
        "given": given,
        "words": given and read_back(given.theta, sitting.rules),
        "is_large": given and abs(given.theta or 0) > USUAL_THETA,
    }


def _examples(sitting: Sitting) -> dict[str, Any]:
    given = sitting.given
    theta = {key: t for key in sitting.keys if key in given and (t := given[key].theta) is not None}
    if not theta:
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
