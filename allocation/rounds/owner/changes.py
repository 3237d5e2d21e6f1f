"""From the button that an owner pressed to the change that it stands for."""

from django.http import HttpRequest
from django.utils.translation import gettext as _

from allocation.rounds.limit_field import read_limit
from allocation.rounds.owner import saving
from projects.refusal import Refusal
from surveys.access.respondents import respondent_of
from surveys.models import Link


def apply_change(request: HttpRequest, link: Link) -> str:
    """Returns the id of the part of the page to go back to."""
    data = request.POST
    if any("\0" in text for _name, texts in data.lists() for text in texts):
        raise _unknown()
    apartment, anchor = data.get("apartment", ""), data.get("anchor", "")
    if "limit" in data:
        rules = link.owner.project.rules
        limit = None if "no_limit" in data else read_limit(data["limit"], rules)
        saving.save_limit(link, apartment, limit, respondent_of(request))
        return "limit"
    if "add" in data:
        edit = saving.adding(data.get("add", ""))
    elif "remove" in data:
        edit = saving.removing(data.get("remove", ""))
    elif "move" in data:
        place, _colon, key = data.get("move", "").partition(":")
        edit = saving.placing(key, _whole(place))
    elif "again" in data:
        edit = saving.starting_from(data.getlist("choice"))
    else:
        raise _unknown()
    saving.edit_list(link, apartment, _whole(data.get("pricing", "")), edit, respondent_of(request))
    return anchor if anchor.isascii() and anchor.replace("-", "").isalnum() else "list"


def _whole(text: str) -> int:
    if not (text.isdecimal() and len(text) < 19):
        raise _unknown()
    return int(text)


def _unknown() -> Refusal:
    return Refusal(_("Nothing was saved. Please try again."))
