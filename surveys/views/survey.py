"""The same survey pages, behind an owner's link and as the staff's preview."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects.access import project_page
from projects.models import Project
from projects.refusal import Refusal
from projects.views.submitting import form_page
from surveys.access.owner_access import owner_page
from surveys.access.respondents import respondent_of
from surveys.models import Link
from surveys.questionnaire.preview import PreviewSitting
from surveys.questionnaire.sittings import OwnerSitting
from surveys.views.either_or import choice_page
from surveys.views.entrance import welcome_context
from surveys.views.limit_and_needs import limit_page, needs_page
from surveys.views.question import question_page
from surveys.views.summary import summary_page


@form_page
@owner_page
def owner_question(request: HttpRequest, link: Link, key: str) -> HttpResponse:
    return question_page(request, _hers(request, link), key)


@form_page
@owner_page
def owner_choice(request: HttpRequest, link: Link, number: int) -> HttpResponse:
    return choice_page(request, _hers(request, link), number)


@form_page
@owner_page
def owner_limit(request: HttpRequest, link: Link) -> HttpResponse:
    return limit_page(request, _hers(request, link))


@form_page
@owner_page
def owner_needs(request: HttpRequest, link: Link) -> HttpResponse:
    return needs_page(request, _hers(request, link))


@form_page
@owner_page
def owner_summary(request: HttpRequest, link: Link) -> HttpResponse:
    return summary_page(request, _hers(request, link))


@form_page
@project_page
def preview(request: HttpRequest, project: Project) -> HttpResponse:
    sitting = PreviewSitting(project, request.session)
    if not sitting.keys:
        raise Refusal(_("Pick the characteristics to ask about."))
    if request.method == "POST":
        sitting.restart()
        return redirect(sitting.resume_url())
    context = sitting.context | welcome_context(project) | {"starting": True}
    return render(request, "surveys/owner/welcome.html", context)


@form_page
@project_page
def preview_question(request: HttpRequest, project: Project, key: str) -> HttpResponse:
    return question_page(request, PreviewSitting(project, request.session), key)


@form_page
@project_page
def preview_choice(request: HttpRequest, project: Project, number: int) -> HttpResponse:
    return choice_page(request, PreviewSitting(project, request.session), number)


@form_page
@project_page
def preview_limit(request: HttpRequest, project: Project) -> HttpResponse:
    return limit_page(request, PreviewSitting(project, request.session))


@form_page
@project_page
def preview_needs(request: HttpRequest, project: Project) -> HttpResponse:
    return needs_page(request, PreviewSitting(project, request.session))


@form_page
@project_page
def preview_summary(request: HttpRequest, project: Project) -> HttpResponse:
    return summary_page(request, PreviewSitting(project, request.session))


def _hers(request: HttpRequest, link: Link) -> OwnerSitting:
    return OwnerSitting(link, respondent_of(request))
