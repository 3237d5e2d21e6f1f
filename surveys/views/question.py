"""One question a page, for an owner or a preview."""

from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render

from projects.refusal import Refusal
from projects.rules import Rules
from surveys.forms.answer import DIRECTIONS, HAS_CHOICES, AnswerForm
from surveys.questionnaire import read_back, typed_prices
from surveys.questionnaire.sittings import Sitting

SLIDER_REACH = 0.25


def question_page(request: HttpRequest, sitting: Sitting, key: str) -> HttpResponse:
    keys = sitting.keys
    if key not in keys:
        raise Http404
    index, rules = keys.index(key), sitting.rules
    if request.method != "POST":
        if not sitting.takes_answers:
            return redirect(sitting.url("summary"))
        return _page(
            request, sitting, index, AnswerForm(None, rules, lambda: sitting.given.get(key))
        )
    intent = request.POST.get("intent")
    if intent == "read":
        return _read(request.POST.get("price", ""), rules)
    form = AnswerForm(request.POST, rules, lambda: sitting.given.get(key))
    if not form.is_valid() or intent == "edit":
        return _page(request, sitting, index, form)
    if form.doubt:
        return _doubt_page(request, sitting, index, form, form.doubt)
    try:
        sitting.save(key, form.given)
    except Refusal as refusal:
        form.add_error(None, str(refusal))
        return _page(request, sitting, index, form, status=409)
    if key == keys[-1] or request.GET.get("then") == "summary":
        following = sitting.url("summary")
    else:
        following = sitting.url("question", keys[index + 1])
    following += "?" + urlencode({"saved": key})
    if request.headers.get("Accept") == "application/json":
        return JsonResponse({"next": following})
    return redirect(following)


def just_saved(request: HttpRequest, sitting: Sitting) -> dict[str, Any] | None:
    """The answer that `?saved=` names, read back from where it is stored."""
    key = request.GET.get("saved", "")
    if key not in sitting.keys or key not in sitting.given:
        return None
    words = read_back.read_back(sitting.given[key].theta, sitting.rules)
    return {"label": sitting.question(key).label, "words": words}


def _read(typed: str, rules: Rules) -> JsonResponse:
    """For the script, which reads only plain digits by itself."""
    try:
        return JsonResponse({"price": typed_prices.read_price(typed, rules)})
    except Refusal as refusal:
        return JsonResponse({"problem": str(refusal)})


def _frame(sitting: Sitting, index: int, form: AnswerForm) -> dict[str, Any]:
    return sitting.context | {
        "form": form,
        "question": sitting.question(sitting.keys[index]),
        "number": index + 1,
        "count": len(sitting.keys),
        "reference": read_back.amount(sitting.rules.reference_price, sitting.rules),
        "page_url": sitting.url("question", sitting.keys[index]),
    }


def _page(
    request: HttpRequest, sitting: Sitting, index: int, form: AnswerForm, status: int = 200
) -> HttpResponse:
    rules, keys, step = sitting.rules, sitting.keys, typed_prices.step_of(sitting.rules)
    back = sitting.url("question", keys[index - 1]) if index else sitting.url("welcome")
    saved = sitting.given.get(keys[index])
    context = _frame(sitting, index, form) | {
        "directions": DIRECTIONS,
        "has_choices": HAS_CHOICES,
        "back_url": back,
        "summary_url": sitting.url("summary"),
        "just_saved": None if form.is_bound else just_saved(request, sitting),
        "saved_words": read_back.read_back(saved.theta, rules) if saved and saved.theta else "",
        "is_hidden": keys[index] in sitting.hidden,
        "owns_several": sitting.owns_several(),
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
    return render(request, "surveys/owner/question.html", context, status=status)


def _doubt_page(
    request: HttpRequest, sitting: Sitting, index: int, form: AnswerForm, doubt: typed_prices.Doubt
) -> HttpResponse:
    rules = sitting.rules
    meanings = [
        {
            "value": "" if theta is None else repr(theta),
            "words": read_back.read_back(theta, rules),
            "price": theta is not None
            and read_back.amount(typed_prices.price_of(theta, rules), rules),
        }
        for theta in doubt.meanings
    ]
    context = _frame(sitting, index, form) | {"doubt": str(doubt), "meanings": meanings}
    return render(request, "surveys/owner/doubt.html", context)
