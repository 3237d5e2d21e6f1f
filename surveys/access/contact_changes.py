"""Telling an owner that staff changed how she is reached, at the addresses that she had before."""

import uuid
from collections.abc import Collection
from typing import Any

from django.utils.translation import gettext as _

from projects.models import Owner
from surveys.mail.notices import warn
from surveys.models import Link, Message


def warn_earlier_addresses(owner: Owner, addresses: Collection[str], **signal: Any) -> None:
    """Whoever gets her mail can be given her link, and could answer in her name."""
    warn(owner, addresses, f"contacts-{uuid.uuid4().hex}", _wording)


def warn_of_reset(link: Link) -> None:
    """Her present addresses get the new link itself. Those that she had before get only this."""
    owner = link.owner
    present = {email.lower() for email in owner.contacts.values_list("email", flat=True)}
    earlier = owner.messages.filter(kind=Message.Kind.WARNING).values_list("address", flat=True)
    addresses = [address for address in earlier if address.lower() not in present]
    warn(owner, addresses, f"reset-{link.pk}", _reset_wording)


def _reset_wording(owner: Owner) -> tuple[str, list[str]]:
    return _("Your link was replaced"), [
        _("Your link no longer works. The new one was not sent to this address."),
        _("If this is news to you, tell the project's team and your owners' committee at once."),
    ]


def _wording(owner: Owner) -> tuple[str, list[str]]:
    return _("Your contact details were changed"), [
        _(
            "The project's team has changed the e-mail addresses or phone numbers at which it "
            "reaches you. Messages about your apartment may now go elsewhere."
        ),
        _("If this is news to you, tell the project's team and your owners' committee at once."),
    ]
