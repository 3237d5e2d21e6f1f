"""Error pages, in words that suit an owner as well as the staff."""

import sys
from collections.abc import Sequence
from http import HTTPStatus

from django.core.exceptions import BadRequest, SuspiciousOperation
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from config.backends import postgresql_watchdog

API_PREFIX = "/api/"
RETRY_AFTER_SECONDS = 10
SECRET_FIELDS = ("password", "code")


def error_page(
    request: HttpRequest,
    status: int,
    title: str,
    explanation: str,
    way_on: tuple[str, str] | None = None,
    *,
    unsent: Sequence[tuple[str, str]] = (),
) -> HttpResponse:
    """`way_on` is a button's address and label. `unsent` is a form's fields, to be sent again."""
    if request.path.startswith(API_PREFIX):
        error = {"code": HTTPStatus(status).name.lower(), "message": title}
        return JsonResponse({"error": error}, status=status)
    # The staff's menu needs the database, which may be the very thing that failed.
    user = getattr(request, "user", None) if status in (403, 404) else None
    for_staff = user is not None and user.is_authenticated
    context = {
        "frame": "staff.html" if for_staff else "base.html",
        "status": status,
        "title": title,
        "explanation": explanation,
        "way_on": way_on,
        "unsent": unsent,
    }
    page = render_to_string("error.html", context, request if for_staff else None)
    return HttpResponse(page, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    explanation = _("Nothing was changed. Go back, check the address, and try again.")
    return error_page(request, 400, _("That request could not be understood"), explanation)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    explanation = str(exception) or _("Ask whoever manages the project if you need it.")
    return error_page(request, 403, _("This page is not open to you"), explanation)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    explanation = _(
        "The last step was not saved, but all before it was. Go back, reload the page and try "
        "again. If this happens again, allow this site's cookies in your browser."
    )
    return error_page(request, 403, _("The page needs reloading"), explanation)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    explanation = _(
        "If you came by a link, check that all of it was copied. It may also have been replaced "
        "by a newer one: ask whoever sent it."
    )
    return error_page(request, 404, _("There is no such page"), explanation)


def server_error(request: HttpRequest) -> HttpResponse:
    explanation = _(
        "What you saved before is safe, but the last step may not have been saved. "
        "Wait a minute, then go back and try it again."
    )
    if not isinstance(sys.exception(), OperationalError | InterfaceError):
        return error_page(request, 500, _("Something went wrong on our side"), explanation)
    postgresql_watchdog.suspect()
    if unsent := _unsent_form(request):
        explanation = _(
            "What you saved before is safe, but the last step may not have been saved. "
            "This page keeps what you entered. Leave it open, and try again in a minute."
        )
    title = _("The site is unavailable for a moment")
    response = error_page(request, 503, title, explanation, unsent=unsent)
    response["Retry-After"] = RETRY_AFTER_SECONDS
    return response


def _unsent_form(request: HttpRequest) -> list[tuple[str, str]]:
    """Its own CSRF token is among the fields, so another site's form gains nothing here."""
    if request.content_type != "application/x-www-form-urlencoded":
        return []
    try:
        fields = [(name, value) for name, values in request.POST.lists() for value in values]
    except (BadRequest, SuspiciousOperation):
        return []
    return [] if any(word in name for name, _value in fields for word in SECRET_FIELDS) else fields
