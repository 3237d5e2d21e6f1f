"""Opening a link that a chat app or a typist has changed a little."""

import re
from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect

from surveys.models.links import SECRET_LENGTH

GetResponse = Callable[[HttpRequest], HttpResponseBase]
# Punctuation, spaces, emoji and direction marks around a secret in either case.
MANGLED_LINK = re.compile(rf"/[oO]/[\W_]*([A-Za-z0-9]{{{SECRET_LENGTH}}})[\W_]*")


def repair_links(get_response: GetResponse) -> GetResponse:
    """It looks nothing up, so the limit on guesses still counts every miss."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        found = MANGLED_LINK.fullmatch(request.path_info)
        if found and request.method in ("GET", "HEAD"):
            secret = found[1].lower()
            if request.path_info != f"/o/{secret}/":
                return redirect("surveys:owner_home", secret)
        return get_response(request)

    return middleware
