"""One question a page, for an owner or a preview."""

from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import redirect, render

from projects.refusal import Refusal
from projects.rules import Rules
from projects.views.submitting import posted
from surveys.forms.answer import DIRECTIONS, HAS_CHOICES, AnswerForm
from surveys.questionnaire import read_back, typed_prices
from surveys.questionnaire.sittings import Sitting
from surveys.questionnaire.typed_differences import read_amount

SLIDER_REACH = 0.25


def question_page(request: HttpRequest, sitting: Sitting, key: str) -> HttpResponse:
    keys = sitting.keys
    if key not in keys:
        raise Http404
    index, rules = keys.index(key), sitting.rules
    typed, intent = posted(request), request.POST.get("intent")
    if typed is None and not sitting.takes_answers:
        return redirect(sitting.url("summary"))
    if typed and intent == "read":
        return _read(typed, rules)
    asks_has = bool(sitting.question(key).at_present)
    form = AnswerForm(typed, rules, lambda: sitting.given.get(key), asks_has)
    if not form.is_valid() or intent == "edit":
        return _page(request, sitting, index, form)
    if form.doubt:
        return _doubt_page(request, sitting, index, form, form.doubt)
    try:
        sitting.save(key, form.given)
    except Refusal as refusal:
        form.add_error(None, str(refusal))
        return _page(request, sitting, index, form, status=409)
    if request.GET.get("then") == "summary":
        following = sitting.url("summary")
    elif key == keys[-1]:
        following = sitting.after_questions_url()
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
    return {
        "label": sitting.question(key).label,
        "words": words,
        "replaced": replaced(sitting, key),
    }


def replaced(sitting: Sitting, key: str) -> dict[str, Any] | None:
    """What was there before a second device changed it."""
    if key not in sitting.replaced:
        return None
    before, after = sitting.replaced[key]
    words = read_back.read_back(before.theta, sitting.rules)
    return {"before": before, "after": after, "words": words}


def _read(typed: QueryDict, rules: Rules) -> JsonResponse:
    """For the script, which reads only plain digits by itself."""
    try:
        if "amount" in typed:
            return JsonResponse({"amount": read_amount(typed.get("amount", ""), rules)})
        return JsonResponse({"price": typed_prices.read_price(typed.get("price", ""), rules)})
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
    if request.GET.get("then") == "summary":
        back = sitting.url("summary")
    saved = sitting.given.get(keys[index])
    context = _frame(sitting, index, form) | {
        "directions": DIRECTIONS,
        "has_choices": HAS_CHOICES,
        "back_url": back,
        "summary_url": sitting.url("summary"),
        "just_saved": None if form.is_bound else just_saved(request, sitting),
        "saved_words": read_back.read_back(saved.theta, rules) if saved and saved.theta else "",
        "is_hidden": keys[index] in sitting.hidden,
        "replaced": replaced(sitting, keys[index]),
        "is_a_share": rules.model == "multiplicative",
        "owns_several": "has" in form.fields and sitting.owns_several(),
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
