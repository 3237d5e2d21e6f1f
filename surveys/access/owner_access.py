"""The way in for owners: a link, a code that her device remembers, and her language."""

import hmac
from functools import wraps
from typing import Any

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import translation
from django.views.decorators.cache import never_cache

from config.web.client_address import client_address
from projects.access import View
from projects.history import audit
from projects.models import Owner
from surveys.access.browsers import COOKIE_SECONDS, note_browser
from surveys.access.guesses import WINDOW, count_guess
from surveys.access.links import find_link, last_link
from surveys.answers.saved import whole_response
from surveys.models import Link

DEVICE_COOKIE, LANGUAGE_COOKIE = "device", "owner_language"


def lasting_link_page(view: View) -> View:
    """Turn a route's `secret` into a link, in its owner's language. No code is asked for.

    The link is live, or else a former owner's that still opens the replies to her objections.
    """

    @never_cache
    @wraps(view)
    def resolved(request: HttpRequest, secret: str, **kwargs: Any) -> HttpResponseBase:
        link = find_link(secret)
        if link is None:
            return _unknown_link(request)
        language = page_language(request, link)
        with translation.override(language):
            if link.revoked_at and not _opens_replies(link):
                response: HttpResponseBase = _stopped_link(request, link)
            else:
                response = view(request, link, **kwargs)
                if _has_acted(request, link, response):
                    note_browser(request, link, response)
        response["Content-Language"] = language
        return response

    return resolved


def link_page(view: View) -> View:
    """Call `view(request, link, ...)` only for a live link."""

    @lasting_link_page
    @wraps(view)
    def live(request: HttpRequest, link: Link, **kwargs: Any) -> HttpResponseBase:
        return redirect(link.path) if link.revoked_at else view(request, link, **kwargs)

    return live


def owner_page(view: View) -> View:
    """Call `view(request, link, ...)` only for a device that has been given the link's code."""

    @link_page
    @wraps(view)
    def guarded(request: HttpRequest, link: Link, **kwargs: Any) -> HttpResponseBase:
        if not knows_code(request, link) or needs_admin_code(link):
            return redirect(link.path)
        return view(request, link, **kwargs)

    return guarded


def page_language(request: HttpRequest, link: Link) -> str:
    chosen = request.COOKIES.get(LANGUAGE_COOKIE, "")
    return chosen if chosen in dict(settings.LANGUAGES) else link.owner.preferred_language


def knows_code(request: HttpRequest, link: Link) -> bool:
    token = request.COOKIES.get(DEVICE_COOKIE, "")
    return link.has_code and hmac.compare_digest(token.encode(), link.device_token.encode())


def needs_admin_code(link: Link) -> bool:
    """A result gives away the answers behind it, so it needs a code that may see them all."""
    if not link.owner.project.has_closed or link.code_from_admin:
        return False
    if link.owner.project.unsealed_at and link.owner.shortlists.exclude(link=link).exists():
        return True
    return not link.has_code or whole_response(link).hides_some


def remember(response: HttpResponse, link: Link, name: str, value: str) -> HttpResponse:
    """Set a cookie for this link alone, so that two owners can share a browser."""
    response.set_cookie(
        name,
        value,
        max_age=COOKIE_SECONDS,
        path=link.path,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


def _has_acted(request: HttpRequest, link: Link, response: HttpResponseBase) -> bool:
    was_let_in = DEVICE_COOKIE in response.cookies and response.cookies[DEVICE_COOKIE].value
    return request.method == "POST" and bool(was_let_in or knows_code(request, link))


def _opens_replies(link: Link) -> bool:
    """Whether she objected plays no part, since the manager holds the link and may not know it."""
    owner = link.owner
    return link.has_code and owner.project.published_at is not None and link == last_link(owner)


def _stopped_link(request: HttpRequest, link: Link) -> HttpResponse:
    context = {
        "revoked_at": link.revoked_at,
        "project": link.owner.project,
        "has_left": link.owner.is_former,
    }
    return render(request, "surveys/owner/no_link.html", context, status=410)


def _unknown_link(request: HttpRequest) -> HttpResponse:
    if count_guess(client_address(request)):
        return render(request, "surveys/owner/no_link.html", status=404)
    response = render(request, "surveys/owner/no_link.html", {"too_many": True}, status=429)
    response["Retry-After"] = str(WINDOW.seconds)
    return response


def choose_language(owner: Owner, language: str) -> None:
    """Her messages and letters follow the language in which she reads, until the archive."""
    if language == owner.preferred_language or owner.project.archived_at:
        return
    with transaction.atomic():
        owner.lock()
        owner.language = language
        owner.save(update_fields=["language"])
        audit.record(owner.project, owner, "language.chosen", language=language)
