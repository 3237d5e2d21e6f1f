"""The paper form: printing a blank one, and typing one in."""

from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from projects.access import StaffRequest, project_page
from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner, Project
from projects.refusal import Refusal
from projects.setup.announcement import announced_sentences
from projects.views.submitting import form_page, posted
from surveys.answers.authors import receipt_to_hand_over
from surveys.answers.need_decisions import enter_need
from surveys.answers.replies import amounts, asks_limit, latest_series, limit_history, reply_history
from surveys.answers.snapshot import asked_keys, counting_answers_of
from surveys.answers.staff_entry import enter_answers, require_may_enter
from surveys.forms.needs import TICKED, NeedsForm
from surveys.forms.paper import PaperForm
from surveys.models import Answer, Reply, StatedLimit
from surveys.questionnaire.pairs import offers, paper_pairs, questions_of
from surveys.questionnaire.read_back import amount, announced_limit
from surveys.questionnaire.typed_prices import step_of
from surveys.views.staff_pages import staff_page, surveyed_owner


@require_safe
@project_page
def blank_form(request: StaffRequest, project: Project) -> HttpResponse:
    language, rules = request.GET.get("language", ""), project.rules
    if language not in dict(settings.LANGUAGES):
        language = project.language
    with translation.override(language):
        questions = questions_of(project)
        wording = {
            "questions": questions.values(),
            "pairs": [offers(pair, questions, rules) for pair in paper_pairs(project, questions)],
            "asks_limit": asks_limit(project),
            "announced": announced_limit(rules),
            "need_kinds": TICKED,
            "is_a_share": rules.model == "multiplicative",
            "sentences": announced_sentences(project),
            "reference": amount(rules.reference_price, rules),
            "extra": amount(5 * step_of(rules), rules),
        }
    return staff_page(request, project, "paper_form", form_language=language, **wording)


@form_page
@project_page
def type_in(request: StaffRequest, project: Project, owner_id: int) -> HttpResponse:
    owner, user = surveyed_owner(project, owner_id), request.user
    require_may_enter(project, user)
    answers = counting_answers_of(owner, asked_keys(project)).values()
    replies = latest_series(reply_history(owner.pk))
    limits = {limit.apartment: limit for limit in limit_history(owner.pk)}
    records: list[Answer | Reply | StatedLimit] = [*answers, *replies, *limits.values()]
    # A manager may see the answers that she entered herself, and no others.
    hers = {each.characteristic: each for each in answers if each.entered_by_id == user.pk}
    form, needs_form = PaperForm(posted(request), owner, hers), NeedsForm(posted(request))
    form.start_from(
        [reply.comparison for reply in replies if reply.entered_by_id == user.pk],
        amounts({key: limit for key, limit in limits.items() if limit.entered_by_id == user.pk}),
    )
    if form.is_valid() and needs_form.is_valid():
        try:
            _enter(project, user, owner, form, needs_form)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _entered(owner, user))
            return redirect("surveys:response", project.pk, owner.pk)
    elif hers and not form.is_bound:
        audit.record(project, user, "answers.viewed", owner=owner.key)
    return staff_page(
        request,
        project,
        "type_in",
        owner=owner,
        form=form,
        needs_form=needs_form,
        has_own=any(each.source == Answer.Source.OWNER for each in records),
        has_colleagues=any(each.entered_by_id not in (None, user.pk) for each in records),
        reference=amount(form.rules.reference_price, form.rules),
    )


@transaction.atomic
def _enter(project: Project, user: User, owner: Owner, form: PaperForm, needs: NeedsForm) -> None:
    enter_answers(
        project,
        user,
        [form.answers],
        source=Answer.Source.PAPER,
        reason=form.cleaned_data["reason"],
        replace_own=form.cleaned_data["replace_own"],
    )
    for kind, note in needs.notes.items():
        enter_need(project, user, owner, kind, note)


def _entered(owner: Owner, user: User) -> str:
    if receipt := receipt_to_hand_over(owner, user):
        text = _("The answers are entered. Give the owner this receipt: %(receipt)s")
        return text % {"receipt": receipt}
    return _("The answers are entered. The owner's earlier limit still counts.")
