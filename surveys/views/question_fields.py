"""The inside of a question's form. Until she has answered, it is the same for every owner."""

from functools import lru_cache
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import get_language

from projects.rules import Rules
from surveys.forms.answer import DIRECTIONS, HAS_CHOICES, AnswerForm
from surveys.questionnaire import read_back, typed_prices
from surveys.questionnaire.questions import Question
from surveys.questionnaire.sittings import Given

SLIDER_REACH = 0.25


def blank_fields(question: Question, rules: Rules, owns_several: bool) -> str:
    return _blank_fields(question, rules, owns_several, get_language())


@lru_cache(maxsize=512)
def _blank_fields(question: Question, rules: Rules, owns_several: bool, language: str) -> str:
    """It is given no request and no link, so nothing of one owner's can reach another."""
    form = AnswerForm(None, rules, lambda: None, bool(question.at_present))
    return fields(form, question, rules, None, owns_several=owns_several)


def fields(
    form: AnswerForm, question: Question, rules: Rules, saved: Given | None, **more: Any
) -> str:
    step = typed_prices.step_of(rules)
    context = more | {
        "form": form,
        "question": question,
        "reference": read_back.amount(rules.reference_price, rules),
        "directions": DIRECTIONS,
        "has_choices": HAS_CHOICES,
        "saved_words": read_back.read_back(saved.theta, rules) if saved and saved.theta else "",
        "is_a_share": rules.model == "multiplicative",
        "step": read_back.amount(step, rules),
        "script_settings": {
            "reference": rules.reference_price,
            "step": step,
            "reach": round(SLIDER_REACH * rules.reference_price / step),
            "usual": typed_prices.USUAL_THETA,
            "currency": rules.currency,
            "decimals": rules.decimals,
            "patterns": read_back.difference_patterns(),
            # A draft on this device is dropped once another answer has been saved.
            "saved": repr(saved),
        },
    }
    return render_to_string("surveys/owner/question_fields.html", context)
