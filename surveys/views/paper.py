"""The paper form: printing a blank one, and typing one in."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from projects.access import StaffRequest, project_page
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal
from projects.rules.sentences import describe_rules
from projects.views.submitting import form_page, posted
from surveys.answers.receipts import last_receipt
from surveys.answers.snapshot import asked_keys, counting_answers_of
from surveys.answers.staff_entry import enter_answers
from surveys.forms.paper import PaperForm
from surveys.models import Answer
from surveys.questionnaire.questions import question
from surveys.questionnaire.read_back import amount
from surveys.questionnaire.typed_prices import step_of
from surveys.views.staff_pages import staff_page, surveyed_owner


@require_safe
@project_page
def blank_form(request: StaffRequest, project: Project) -> HttpResponse:
    language, rules = request.GET.get("language", ""), project.rules
    if language not in dict(settings.LANGUAGES):
        language = project.language
    with translation.override(language):
        wording = {
            "questions": [question(each, rules) for each in project.characteristics.all()],
            "sentences": describe_rules(rules),
            "reference": amount(rules.reference_price, rules),
            "extra": amount(5 * step_of(rules), rules),
            "whole": amount(rules.reference_price + 5 * step_of(rules), rules),
        }
    return staff_page(request, project, "paper_form", form_language=language, **wording)


@form_page
@project_page
def type_in(request: StaffRequest, project: Project, owner_id: int) -> HttpResponse:
    owner = surveyed_owner(project, owner_id)
    answers = counting_answers_of(owner, asked_keys(project)).values()
    # A manager may see the answers that she entered herself, and no others.
    hers = {each.characteristic: each for each in answers if each.entered_by_id == request.user.pk}
    form = PaperForm(posted(request), owner, hers)
    if form.is_valid():
        try:
            enter_answers(
                project,
                request.user,
                [form.answers],
                source=Answer.Source.PAPER,
                reason=form.cleaned_data["reason"],
                replace_own=form.cleaned_data["replace_own"],
            )
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            text = _("The answers are entered. Give the owner this receipt: %(receipt)s")
            messages.success(request, text % {"receipt": last_receipt(owner)})
            return redirect("surveys:response", project.pk, owner.pk)
    elif hers and not form.is_bound:
        audit.record(project, request.user, "answers.viewed", owner=owner.key)
    return staff_page(
        request,
        project,
        "type_in",
        owner=owner,
        form=form,
        has_own=any(each.source == Answer.Source.OWNER for each in answers),
        has_colleagues=any(each.entered_by_id not in (None, request.user.pk) for each in answers),
        reference=amount(form.rules.reference_price, form.rules),
    )
