"""What the mail after publication says to owners."""

from datetime import date

from django.utils.translation import gettext as _

from config.i18n import dates
from projects.models import Owner


def reminder(last_day: date | None) -> tuple[str, list[str]]:
    paragraphs = [_("Please read your result through your link, and then accept it or object.")]
    if last_day:
        text = _("The last day for objections is %(day)s.")
        paragraphs.append(text % {"day": dates.day(last_day)})
    return _("You have not answered your result yet"), paragraphs


def welcome(owner: Owner) -> tuple[str, list[str]]:
    return _("An apartment has passed to you"), [
        _("Your link shows the new apartment and the payment that come with it.")
    ]


def farewell(owner: Owner) -> tuple[str, list[str]]:
    return _("An apartment of yours has passed to another owner"), [
        _("If this is news to you, tell the project's team and your owners' committee at once.")
    ]
