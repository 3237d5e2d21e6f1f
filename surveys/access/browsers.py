"""Noting a link that is used from a browser of the staff's, or from one that serves many owners.

The browser keeps its own list in a signed cookie, so an owner alone on her phone costs no query
and leaves no trace.
"""

from typing import TypeVar

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from projects.history import audit
from surveys.models import Link

Response = TypeVar("Response", bound=HttpResponseBase)
COOKIE = "served"
# The longest that browsers allow. Years can pass between the survey and the result.
COOKIE_SECONDS = 400 * 24 * 3600
# Two may be a couple, or an owner and her mother.
MANY_OWNERS = 3
MOST_REMEMBERED = 100


def note_browser(request: HttpRequest, link: Link, response: Response) -> Response:
    """Call it when this browser has acted in the owner's name."""
    owner, staff = link.owner, request.user if request.user.is_authenticated else None
    served = request.get_signed_cookie(COOKIE, "", salt=COOKIE).split("|")
    marks = [f"o{owner.pk}", *([f"s{link.pk}"] if staff else [])]
    new = [mark for mark in marks if mark not in served]
    if not new:
        return response
    if f"s{link.pk}" in new:
        audit.record(owner.project, staff, "link.staff_browser", owner=owner.key)
    earlier = [int(mark[1:]) for mark in served if mark.startswith("o")]
    if marks[0] in new and len(earlier) + 1 >= MANY_OWNERS:
        others = list(owner.project.owners.filter(pk__in=earlier).values_list("key", flat=True))
        if len(others) + 1 >= MANY_OWNERS:
            audit.record(owner.project, owner, "link.shared_browser", owners=[*others, owner.key])
    response.set_signed_cookie(
        COOKIE,
        "|".join([*served, *new][-MOST_REMEMBERED:]),
        salt=COOKIE,
        max_age=COOKIE_SECONDS,
        path="/o/",
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response
