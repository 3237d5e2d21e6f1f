"""What a failure to send means. A 5xx reply is often about the site, and not about the address."""

import re
import smtplib
from enum import StrEnum

from config.mail.smtp import Unacknowledged


class Fault(StrEnum):
    UNREACHABLE = "unreachable"
    SIGN_IN = "sign_in"
    QUOTA = "quota"
    BLOCKED = "blocked"
    DEFERRED = "deferred"
    REFUSED = "refused"
    ADDRESS = "address"
    ALPHABET = "alphabet"


# Status codes are RFC 3463's. Many servers give none, so their words count too.
NO_SUCH_ADDRESS = re.compile(r"\b5\.(1\.([0-46]|10)|2\.1)\b")
FULL_MAILBOX = re.compile(r"\b[45]\.2\.2\b|mailbox.*(full|quota)")
SPENT_QUOTA = re.compile(r"\b[45]\.4\.5\b|quota|limit|too many|throttl")
ABOUT_THE_SITE = re.compile(
    r"\b5\.(7\.\d+|1\.[78])\b|relay|sender|\bauth|helo|client host|block|blacklist|rcpthosts"
)
ABOUT_THE_ADDRESS = re.compile(r"user|mailbox|recipient|address|domain|account")
QUOTED_ADDRESS = re.compile(r"\S+@\S+")


def diagnose(error: Exception) -> Fault:
    code, reply = server_reply(error)
    words = QUOTED_ADDRESS.sub("", reply).lower()
    at_recipient = isinstance(error, smtplib.SMTPRecipientsRefused)
    if at_recipient and NO_SUCH_ADDRESS.search(words) and "sender" not in words:
        return Fault.ADDRESS
    if FULL_MAILBOX.search(words):
        return Fault.DEFERRED
    if SPENT_QUOTA.search(words):
        return Fault.QUOTA
    match error:
        case smtplib.SMTPAuthenticationError() | smtplib.SMTPSenderRefused():
            return Fault.SIGN_IN
        case smtplib.SMTPRecipientsRefused() | smtplib.SMTPDataError():
            if code < 500:
                return Fault.DEFERRED
            if code == 530 or ABOUT_THE_SITE.search(words):
                return Fault.BLOCKED
            is_address = at_recipient and ABOUT_THE_ADDRESS.search(words)
            return Fault.ADDRESS if is_address else Fault.REFUSED
        case Unacknowledged():
            return Fault.DEFERRED
        case OSError():
            return Fault.BLOCKED if code >= 500 else Fault.UNREACHABLE
        case UnicodeError():
            return Fault.ALPHABET
    return Fault.ADDRESS


def server_reply(error: Exception) -> tuple[int, str]:
    """Zero and nothing if there was none. The words may quote a message, so they are not kept."""
    words: bytes | str
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        code, words = min(error.recipients.values())
    elif isinstance(error, smtplib.SMTPResponseException):
        code, words = error.smtp_code, error.smtp_error
    else:
        return 0, ""
    return code, words.decode(errors="replace") if isinstance(words, bytes) else words
