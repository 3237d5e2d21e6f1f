"""Who is answering on a device: the owner, or someone for her."""

import re
import secrets

from django.http import HttpRequest

from surveys.answers.answering import UNKNOWN, Respondent

RESPONDENT_COOKIE = "respondent"
BY_HELPER = {"owner": False, "helper": True}


def new_respondent(who: str) -> str:
    """The cookie for a device that has just given the code. It opens nothing."""
    return f"{secrets.token_hex(6)}-{who if who in BY_HELPER else ''}"


def respondent_of(request: HttpRequest) -> Respondent:
    found = re.fullmatch(r"([0-9a-f]{12})-(\w*)", request.COOKIES.get(RESPONDENT_COOKIE, ""))
    return Respondent(found[1], BY_HELPER.get(found[2])) if found else UNKNOWN
