"""Handing a message to an SMTP server, with the patience and the encodings that real ones need."""

import smtplib
import ssl
from base64 import b64encode
from collections.abc import Sequence
from contextlib import closing, suppress
from datetime import timedelta
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend

from config.mail.encoding import as_bytes, for_envelope

# A server may pause before it greets, and may scan a message for minutes before it acknowledges
# it (RFC 5321, 4.5.3.2). A sender that gives up sooner sends the message twice.
REPLY_SECONDS, ACKNOWLEDGEMENT_SECONDS, FAREWELL_SECONDS = 60, 600, 2
LONGEST_DELIVERY = timedelta(seconds=ACKNOWLEDGEMENT_SECONDS + 10 * REPLY_SECONDS)


class Unacknowledged(smtplib.SMTPException):
    """The server was handed the message, and never said whether it took it."""


class SmtpBackend(BaseEmailBackend):
    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        for count, message in enumerate(email_messages):
            try:
                _send(message)
            except (OSError, ValueError):
                if self.fail_silently:
                    return count
                raise
        return len(email_messages)


class _Session(smtplib.SMTP):
    patience: float = REPLY_SECONDS

    def getreply(self) -> tuple[int, bytes]:
        # The shorter time that the connection was given to open would otherwise go on applying.
        if self.sock:
            self.sock.settimeout(self.patience)
        return super().getreply()

    def data(self, msg: Any) -> tuple[int, bytes]:
        self.patience = ACKNOWLEDGEMENT_SECONDS
        try:
            return super().data(msg)
        except smtplib.SMTPServerDisconnected as error:
            raise Unacknowledged(str(error)) from error
        finally:
            self.patience = FAREWELL_SECONDS

    def sign_in(self, user: str, password: str) -> None:
        """smtplib's own `login` takes only ASCII."""
        if (user + password).isascii():
            self.login(user, password)
            return
        self.ehlo_or_helo_if_needed()
        if "PLAIN" in self.esmtp_features.get("auth", "").upper().split():
            lines = ["AUTH PLAIN " + _base64(f"\0{user}\0{password}")]
        else:
            lines = ["AUTH LOGIN", _base64(user), _base64(password)]
        for line in lines:
            code, words = self.docmd(line)
            if code != 334:
                break
        if code != 235:
            raise smtplib.SMTPAuthenticationError(code, words)


class _EncryptedSession(_Session, smtplib.SMTP_SSL):
    pass


def greeting_name() -> str:
    """The site's host. Servers refuse the made-up names that containers and laptops have."""
    host = urlsplit(settings.SITE_URL).hostname or ""
    try:
        return f"[IPv6:{host}]" if ip_address(host).version == 6 else f"[{host}]"
    except ValueError:
        return host.encode("idna").decode()


def _send(message: EmailMessage) -> None:
    with closing(_connect()) as session:
        if settings.EMAIL_USE_TLS:
            session.starttls(context=ssl.create_default_context())
        if settings.EMAIL_HOST_USER and settings.EMAIL_HOST_PASSWORD:
            session.sign_in(settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD)
        session.ehlo_or_helo_if_needed()
        sender, *recipients = map(for_envelope, [message.from_email, *message.recipients()])
        eight_bit = session.has_extn("8bitmime")
        options = ["BODY=8BITMIME"] if eight_bit else []
        if not "".join([sender, *recipients]).isascii():
            if not session.has_extn("smtputf8"):
                raise UnicodeError("The server takes only addresses in ASCII.")
            options.append("SMTPUTF8")
        session.sendmail(sender, recipients, as_bytes(message, eight_bit=eight_bit), options)
        # The message has been taken, however the conversation ends.
        with suppress(OSError):
            session.quit()


def _connect() -> _Session:
    server = settings.EMAIL_HOST, settings.EMAIL_PORT, greeting_name()
    if settings.EMAIL_USE_SSL:
        context = ssl.create_default_context()
        return _EncryptedSession(*server, timeout=settings.EMAIL_TIMEOUT, context=context)
    return _Session(*server, timeout=settings.EMAIL_TIMEOUT)


def _base64(text: str) -> str:
    return b64encode(text.encode()).decode()
