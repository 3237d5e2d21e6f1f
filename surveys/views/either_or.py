"""One either-or question a page, answered by one tap."""

from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects.inputs import Comparison
from projects.refusal import Refusal
from surveys.models import Reply
from surveys.questionnaire.pairs import offers, steps_of
from surveys.questionnaire.sittings import Sitting
from surveys.valuation.either_or import Question, next_question
from surveys.views.reading_back import just_saved


def choice_page(request: HttpRequest, sitting: Sitting, number: int) -> HttpResponse:
    """`?series=` one past her latest starts afresh. Her earlier choices count until she taps."""
    count, later = sitting.choice_count, sitting.later
    if request.method == "POST":
        return _save(request, sitting)
    if not (count and sitting.takes_answers):
        return redirect(sitting.url("summary"))
    replies, series = later.replies, later.latest_series
    if not replies or request.GET.get("series") == str(series + 1):
        replies, series = [], series + 1
    if not 1 <= number <= min(len(replies) + 1, count):
        return redirect(sitting.choices_url() or sitting.url("summary"))
    earlier = replies[number - 1] if number <= len(replies) else None
    if earlier:
        pair = Question(earlier.difference, earlier.premium)
    else:
        steps, seed = steps_of(sitting.questions, sitting.rules), f"{later.name}:{series}"
        pair = next_question(sitting.keys, steps, sitting.theta, replies, seed)
    if number > 1:
        back = sitting.url("choice", str(number - 1))
    elif later.replies and not replies:
        back = sitting.url("summary")
    else:
        back = sitting.url("question", sitting.keys[-1])
    context = sitting.context | {
        "just_saved": just_saved(request, sitting),
        "number": number,
        "count": count,
        "offers": offers(pair, sitting.questions, sitting.rules),
        "chosen": earlier and earlier.choice,
        # What she saw is what is saved, whatever another device has changed meanwhile.
        "pair": signing.dumps([series, number, *pair], salt=_salt(sitting)),
        "back_url": back,
        "skip_url": sitting.after_choices_url(),
        "replaces": number == 1 and not replies and bool(later.replies or later.hides_replies),
    }
    return render(request, "surveys/owner/choice.html", context)


def _save(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    try:
        number = _store(sitting, request.POST.get("pair", ""), request.POST.get("choice", ""))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(sitting.choices_url() or sitting.url("summary"))
    if number < sitting.choice_count:
        return redirect(sitting.url("choice", str(number + 1)))
    return redirect(sitting.after_choices_url())


def _store(sitting: Sitting, signed: str, choice: str) -> int:
    unclear = Refusal(_("That choice was not saved. Please choose again."))
    try:
        series, number, difference, premium = signing.loads(signed, salt=_salt(sitting))
    except signing.BadSignature:
        raise unclear from None
    if choice not in Reply.Choice.values:
        raise unclear
    comparison = Comparison(difference=difference, premium=premium, choice=choice)
    sitting.later.save_reply(series, number, comparison)
    return number


def _salt(sitting: Sitting) -> str:
    return f"either-or:{sitting.project.pk}:{sitting.later.name}"
