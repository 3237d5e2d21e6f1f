"""Telling an owner that staff changed how she is reached, at the addresses that she had before."""

import uuid
from collections.abc import Collection
from typing import Any

from django.utils.translation import gettext as _

from projects.models import Owner
from surveys.mail.notices import warn


def warn_earlier_addresses(owner: Owner, addresses: Collection[str], **signal: Any) -> None:
    """Whoever gets her mail can be given her link, and could answer in her name."""
    warn(owner, addresses, f"contacts-{uuid.uuid4().hex}", _wording)


def _wording(owner: Owner) -> tuple[str, list[str]]:
    return _("Your contact details were changed"), [
        _(
            "The project's team has changed the e-mail addresses or phone numbers at which it "
            "reaches you. Messages about your apartment may now go elsewhere."
        ),
        _(
            "If you did not ask for this, tell the project's team and your owners' committee at "
            "once, and check that your own link still opens."
        ),
    ]
