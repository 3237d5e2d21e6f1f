"""What an owner's link opens before the questions: the welcome and her code."""

import math
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from projects.models import Project
from projects.refusal import Refusal
from projects.setup.announcement import announced_sentences
from surveys.access.admin_codes import ask_for_help
from surveys.access.codes import check_code, pick_code
from surveys.access.owner_access import (
    DEVICE_COOKIE,
    LANGUAGE_COOKIE,
    choose_language,
    knows_code,
    lasting_link_page,
    link_page,
    needs_admin_code,
    owner_page,
    page_language,
    remember,
)
from surveys.access.respondents import RESPONDENT_COOKIE, new_respondent
from surveys.models import Link
from surveys.questionnaire.pairs import choice_count
from surveys.questionnaire.sittings import OwnerSitting

SECONDS_A_QUESTION, SECONDS_A_CHOICE = 40, 15


def welcome_context(project: Project) -> dict[str, Any]:
    count, rules = project.characteristics.count(), project.rules
    choices = choice_count(rules, count)
    return {
        "question_count": count,
        "choice_count": choices,
        "minutes": 2 + math.ceil(count * SECONDS_A_QUESTION / 60),
        "choice_minutes": math.ceil(choices * SECONDS_A_CHOICE / 60),
        "has_rounds": rules.rounds > 0,
        "rule_sentences": announced_sentences(project),
    }


@require_http_methods(["GET", "HEAD", "POST"])
@lasting_link_page
def home(request: HttpRequest, link: Link) -> HttpResponse:
    sitting = OwnerSitting(link)
    context = dict(sitting.context)
    is_live = link.revoked_at is None
    if is_live and sitting.project.unsealed_at and not sitting.project.published_at:
        return redirect("allocation:owner_round", secret=link.secret)
    if is_live and (needs_admin_code(link) or not (link.has_code or sitting.takes_answers)):
        if sitting.project.published_at:
            return redirect("allocation:owner_result", secret=link.secret)
        return render(request, "surveys/owner/needs_code.html", context)
    if knows_code(request, link):
        if sitting.project.published_at:
            return redirect("allocation:owner_result", secret=link.secret)
        return redirect(sitting.resume_url())
    if request.method == "POST":
        try:
            (check_code if link.has_code else pick_code)(link, request.POST.get("code", ""))
        except Refusal as refusal:
            context["error"] = str(refusal)
        else:
            choose_language(link.owner, page_language(request, link))
            response = remember(redirect(link.path), link, DEVICE_COOKIE, link.device_token)
            who = new_respondent(request.POST.get("who", ""))
            return remember(response, link, RESPONDENT_COOKIE, who)
    if not is_live:
        return render(request, "surveys/owner/former_owner.html", context)
    if link.has_code:
        return render(
            request, "surveys/owner/enter_code.html", context | {"asks_who": sitting.takes_answers}
        )
    context |= welcome_context(sitting.project) | {
        "starting": True,
        "hidden": sitting.hidden,
        "has_gaps": sitting.has_gaps(),
    }
    return render(request, "surveys/owner/welcome.html", context)


@require_safe
@owner_page
def welcome(request: HttpRequest, link: Link) -> HttpResponse:
    project = link.owner.project
    context = {"link": link, "project": project} | welcome_context(project)
    return render(request, "surveys/owner/welcome.html", context)


@require_POST
@link_page
def help_with_code(request: HttpRequest, link: Link) -> HttpResponse:
    ask_for_help(link.owner)
    return redirect(link.path)


@require_POST
@lasting_link_page
def language(request: HttpRequest, link: Link) -> HttpResponse:
    page = request.POST.get("next", "")
    response = redirect(page if page.startswith(link.path) and page.isprintable() else link.path)
    code = request.POST.get("language", "")
    if code not in dict(settings.LANGUAGES):
        return response
    if knows_code(request, link):
        choose_language(link.owner, code)
    return remember(response, link, LANGUAGE_COOKIE, code)


@require_POST
@lasting_link_page
def leave(request: HttpRequest, link: Link) -> HttpResponse:
    response = redirect(link.path)
    response.delete_cookie(DEVICE_COOKIE, path=link.path, samesite="Lax")
    response.delete_cookie(RESPONDENT_COOKIE, path=link.path, samesite="Lax")
    response["Clear-Site-Data"] = '"storage"'  # Drafts of answers that she did not save.
    return response
