"""A message and its addresses as they go over the wire."""

import re
from email import message_from_bytes, policy
from email.header import Header
from email.headerregistry import Address
from email.utils import parseaddr
from typing import Any

from django.core.mail import EmailMessage

MAILBOX = re.compile(r'(?P<user>"[^"\r\n]+"|[^\s@<>,;:"()]+)@(?P<domain>[^\s@<>,;"()]+)')


def for_envelope(address: str) -> str:
    """The bare address, in ASCII wherever it has an exact spelling there."""
    bare = parseaddr(address)[1] if address.endswith(">") else address
    if not (found := MAILBOX.fullmatch(bare)):
        raise ValueError("That is no e-mail address.")
    user, domain = found.groups()
    if domain.isascii():
        return bare
    # Python's codec follows the older standard, which would send straße.de's mail to strasse.de.
    encoded = domain.encode("idna")
    return f"{user}@{encoded.decode()}" if encoded.decode("idna") == domain.lower() else bare


def as_bytes(message: EmailMessage, *, eight_bit: bool = True) -> bytes:
    """Django would write an address outside ASCII as an encoded word, which names nobody."""
    mime: Any = message.message()
    del mime["From"], mime["To"]
    rest = mime.as_bytes(linesep="\r\n")
    if not eight_bit:
        seven_bit = policy.SMTP.clone(cte_type="7bit", refold_source="none")
        rest = message_from_bytes(rest, policy=seven_bit).as_bytes()
    recipients = ",\r\n ".join(map(_for_header, message.to))
    return f"From: {_for_header(message.from_email)}\r\nTo: {recipients}\r\n".encode() + rest


def _for_header(address: str) -> str:
    name, bare = parseaddr(address)[0], for_envelope(address)
    if not name:
        return bare
    if name.isascii():
        user, _, domain = bare.rpartition("@")
        return str(Address(name, user.strip('"'), domain))
    words = Header(name, "utf-8", header_name="From").encode(linesep="\r\n")
    return f"{words} <{bare}>"
