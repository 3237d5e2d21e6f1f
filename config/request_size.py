"""A limit on requests. Django has none for files, and would store any amount for a stranger."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _

from config.errors import error_page

GetResponse = Callable[[HttpRequest], HttpResponseBase]


def limit_request_size(get_response: GetResponse) -> GetResponse:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        try:
            size = int(request.META.get("CONTENT_LENGTH", 0))
        except ValueError:
            size = 0
        if size <= settings.LARGEST_REQUEST_BYTES:
            return get_response(request)
        explanation = _("Nothing was saved. Go back and choose a file of 20 MB or less.")
        return error_page(request, 413, _("That file is too large"), explanation)

    return middleware
