"""Letters that carry an owner's link as a QR code."""

from dataclasses import dataclass

import segno
from django.utils import translation

from surveys.mail.composing import (
    addressed_to,
    introduction,
    present_invitation,
    what_the_link_opens,
)
from surveys.models import Link


@dataclass(frozen=True)
class Letter:
    language: str
    addressed_to: str
    paragraphs: list[str]
    url: str
    qr_code: str
    code: str


def letter(link: Link, code: str = "") -> Letter:
    """In the owner's language. `code` is one that an admin has just given."""
    owner = link.owner
    with translation.override(owner.preferred_language):
        purpose = present_invitation(owner) or [what_the_link_opens(link)]
        return Letter(
            language=owner.preferred_language,
            addressed_to=addressed_to(owner),
            paragraphs=[*introduction(owner), *purpose],
            url=link.url,
            qr_code=segno.make(link.url, error="m").svg_data_uri(scale=5, light="#fff"),
            code=code,
        )
