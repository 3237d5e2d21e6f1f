"""What every request passes through: the security headers, and the reasons to refuse it early."""

import re
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.middleware.locale import LocaleMiddleware
from django.utils import translation
from django.utils.translation import gettext as _

from config.backends import postgresql_watchdog
from config.web.errors import error_page

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'"
)
HEADERS = {
    "Content-Security-Policy": CONTENT_SECURITY_POLICY,
    "Cache-Control": "no-store",
    "X-Robots-Tag": "noindex, nofollow",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
}


class SecurityHeadersMiddleware:
    """Keeps pages private and scripts out. A header that a view sets itself is left alone."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        for name, value in HEADERS.items():
            response.setdefault(name, value)
        return response


GetResponse = Callable[[HttpRequest], HttpResponseBase]


class LanguageMiddleware(LocaleMiddleware):
    """Keeps the staff's pages out of a language that is translated for owners only."""

    def process_request(self, request: HttpRequest) -> None:
        super().process_request(request)
        usable = dict(settings.STAFF_LANGUAGES)
        if request.LANGUAGE_CODE in usable or re.match(settings.OWNERS_PAGES, request.path):
            return
        accepted = re.findall(r"(?:^|,)\s*([a-z]+)", request.headers.get("Accept-Language", ""))
        request.LANGUAGE_CODE = next(filter(usable.__contains__, accepted), settings.LANGUAGE_CODE)
        translation.activate(request.LANGUAGE_CODE)


def staff_languages(request: HttpRequest) -> dict[str, object]:
    """A context processor."""
    return {"STAFF_LANGUAGES": settings.STAFF_LANGUAGES}


def limit_request_size(get_response: GetResponse) -> GetResponse:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        try:
            size = int(request.META.get("CONTENT_LENGTH", 0))
        except ValueError:
            size = 0
        if "HTTP_TRANSFER_ENCODING" in request.META and not size:
            # Fairflat's own server measures such a body. Under another, it would pass for empty.
            explanation = _("Nothing was changed. Go back, check the address, and try again.")
            return error_page(request, 411, _("That request needs a Content-Length"), explanation)
        if size <= settings.LARGEST_REQUEST_BYTES:
            return get_response(request)
        explanation = _("Nothing was saved. Go back and choose a file of 20 MB or less.")
        return error_page(request, 413, _("That file is too large"), explanation)

    return middleware


def require_database(get_response: GetResponse) -> GetResponse:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path != "/healthz":
            postgresql_watchdog.require_answering()
        return get_response(request)

    return middleware
