"""The sentence that tells owners whom to ask for help."""

import re

from django.utils.translation import gettext as _

from projects.models import Project

# Digits in groups, perhaps after a plus sign, a star or a bracket: +972 50 123 4567, (03) 555 0100.
PHONE = re.compile(r"(?:[+*]\d|\(\+?\d+\) ?\d|\d)(?:[ .-]?\(\d+\)|[ .-]?\d){3,}")
MARK = "\N{LEFT-TO-RIGHT MARK}"


def help_line(project: Project) -> str:
    """Beside Hebrew, a phone number's groups would change places.

    The marks are characters and not tags, since plain e-mail carries the line too.
    """
    contact = PHONE.sub(lambda phone: MARK + phone[0] + MARK, project.help_contact)
    return _("Need help? %(contact)s") % {"contact": contact}
