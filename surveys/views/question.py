"""One question a page, for an owner or a preview."""

from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import redirect, render

from projects.refusal import Refusal
from projects.rules import Rules
from projects.views.submitting import posted
from surveys.forms.answer import AnswerForm
from surveys.questionnaire import read_back, typed_prices
from surveys.questionnaire.sittings import Sitting
from surveys.questionnaire.typed_differences import read_amount
from surveys.views import question_fields
from surveys.views.reading_back import just_saved, replaced, saved_answer
from surveys.views.summary import show_summary

MAIN_ONLY = "surveys/owner/main_only.html"


def question_page(request: HttpRequest, sitting: Sitting, key: str) -> HttpResponse:
    keys = sitting.keys
    if key not in keys:
        raise Http404
    index, rules = keys.index(key), sitting.rules
    typed, intent = posted(request), request.POST.get("intent")
    if typed is None:
        if not sitting.takes_answers:
            return redirect(sitting.url("summary"))
        return _page(request, sitting, index, None, just_saved=just_saved(request, sitting))
    if intent == "read":
        return _read(typed, rules)
    form = _form(sitting, key, typed)
    if not form.is_valid() or intent == "edit":
        return _page(request, sitting, index, form)
    if form.doubt:
        return _doubt_page(request, sitting, index, form, form.doubt)
    try:
        sitting.save(key, form.given)
    except Refusal as refusal:
        form.add_error(None, str(refusal))
        return _page(request, sitting, index, form, status=409)
    return _onwards(request, sitting, index)


def _onwards(request: HttpRequest, sitting: Sitting, index: int) -> HttpResponse:
    """The script may ask for the next page in the same reply, which spares her a request."""
    key, reply = sitting.keys[index], {}
    in_place: dict[str, Any] = {}
    if "with_page" in request.POST:
        in_place = {"just_saved": saved_answer(sitting, key), "frame": MAIN_ONLY}
    if request.GET.get("then") == "summary":
        following = sitting.url("summary")
    elif key == sitting.keys[-1]:
        following = sitting.after_questions_url()
        if in_place and following == sitting.url("summary"):
            reply["page"] = show_summary(request, sitting, **in_place).text
    else:
        following = sitting.url("question", sitting.keys[index + 1])
        if in_place:
            reply["page"] = _page(request, sitting, index + 1, None, **in_place).text
    following += "?" + urlencode({"saved": key})
    if request.headers.get("Accept") == "application/json":
        return JsonResponse({"next": following, **reply})
    return redirect(following)


def _read(typed: QueryDict, rules: Rules) -> JsonResponse:
    """For the script, which reads only plain digits by itself."""
    try:
        if "amount" in typed:
            return JsonResponse({"amount": read_amount(typed.get("amount", ""), rules)})
        return JsonResponse({"price": typed_prices.read_price(typed.get("price", ""), rules)})
    except Refusal as refusal:
        return JsonResponse({"problem": str(refusal)})


def _form(sitting: Sitting, key: str, typed: QueryDict | None) -> AnswerForm:
    asks_has = bool(sitting.question(key).at_present)
    return AnswerForm(typed, sitting.rules, lambda: sitting.given.get(key), asks_has)


def _frame(sitting: Sitting, index: int, form: AnswerForm | None) -> dict[str, Any]:
    return sitting.context | {
        "form": form,
        "question": sitting.question(sitting.keys[index]),
        "number": index + 1,
        "count": len(sitting.keys),
        "reference": read_back.amount(sitting.rules.reference_price, sitting.rules),
        "page_url": sitting.url("question", sitting.keys[index]),
    }


def _page(
    request: HttpRequest,
    sitting: Sitting,
    index: int,
    form: AnswerForm | None,
    status: int = 200,
    **more: Any,
) -> HttpResponse:
    """`form` is what she posted, if anything."""
    back = sitting.url("question", sitting.keys[index - 1]) if index else sitting.url("welcome")
    summary = sitting.url("summary")
    context = _frame(sitting, index, form) | {
        "fields": _fields(sitting, sitting.keys[index], form),
        "back_url": summary if request.GET.get("then") == "summary" else back,
        "summary_url": summary,
    }
    return render(request, "surveys/owner/question.html", context | more, status=status)


def _fields(sitting: Sitting, key: str, form: AnswerForm | None) -> str:
    question, saved = sitting.question(key), sitting.given.get(key)
    owns_several = bool(question.at_present) and sitting.owns_several()
    if form is None and saved is None and key not in sitting.hidden:
        return question_fields.blank_fields(question, sitting.rules, owns_several)
    return question_fields.fields(
        _form(sitting, key, None) if form is None else form,
        question,
        sitting.rules,
        saved,
        owns_several=owns_several,
        is_hidden=key in sitting.hidden,
        replaced=replaced(sitting, key),
    )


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
