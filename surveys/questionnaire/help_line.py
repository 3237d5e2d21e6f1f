"""The sentences that tell owners who is writing, and whom to ask for help."""

import re

from django.utils.translation import gettext as _

from projects.models import Project

# Digits in groups, perhaps after a plus sign, a star or a bracket: +972 50 123 4567, (03) 555 0100.
PHONE = re.compile(r"(?:[+*]\d|\(\+?\d+\) ?\d|\d)(?:[ .-]?\(\d+\)|[ .-]?\d){3,}")
MARK = "\N{LEFT-TO-RIGHT MARK}"


def help_line(project: Project) -> str:
    """Empty if the project names nobody."""
    organiser = project.phone and ", ".join(filter(None, [project.organiser, project.phone]))
    contact = project.help_contact or organiser
    return contact and _("Need help? %(contact)s") % {"contact": _in_order(contact)}


def organiser_lines(project: Project) -> list[str]:
    """What lets an owner tell an invitation from a scam, as far as the project has stated it."""
    sentences = [
        (_("This is about the renewal of your building at %(detail)s."), project.address),
        (_("The organiser is %(detail)s."), project.organiser),
        (_("To check that this is real, call %(detail)s."), _in_order(project.phone)),
    ]
    return [text % {"detail": detail.rstrip(".")} for text, detail in sentences if detail]


def _in_order(text: str) -> str:
    """Beside Hebrew, a phone number's groups would change places.

    The marks are characters and not tags, since plain e-mail carries the line too.
    """
    return PHONE.sub(lambda phone: MARK + phone[0] + MARK, text)
