import smtplib
import socket
import ssl
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.core.management.commands import sendtestemail

from config.mail.faults import Fault, diagnose, server_reply
from config.mail.smtp import greeting_name

SCHEMES = "Port 587 usually takes smtp+tls://, port 465 smtp+ssl:// and port 25 smtp://."
ADVICE = {
    Fault.UNREACHABLE: "The server could not be reached. Check the host and port in EMAIL_URL, "
    f"and that no firewall is in the way. {SCHEMES}",
    Fault.SIGN_IN: "The server did not accept the sign-in. Check the user name and password in "
    "EMAIL_URL, where @, / and # are written %40, %2F and %23.",
    Fault.QUOTA: "The account has reached its limit on sending. Owners' messages will wait until "
    "the limit is lifted.",
    Fault.BLOCKED: "The server does not let this site send. It may need a user name and password "
    "in EMAIL_URL, or to be told of this machine and of the sender in FAIRFLAT_MAIL_FROM.",
    Fault.DEFERRED: "The server has not taken the message for now. Try again in a few minutes.",
    Fault.REFUSED: "The server refused the message. Show its reply to whoever runs it.",
    Fault.ADDRESS: "The recipient's address was refused. Check its spelling.",
    Fault.ALPHABET: "The server takes only addresses in plain Latin letters.",
}


class Command(sendtestemail.Command):
    help = "Send a test message, and explain a failure."
    requires_system_checks = ()

    def handle(self, *arguments: Any, **options: Any) -> None:
        server = f"{settings.EMAIL_HOST}, port {settings.EMAIL_PORT}"
        try:
            super().handle(*arguments, **options)
        except (OSError, ValueError) as error:
            code, words = server_reply(error)
            raise CommandError(
                f"Nothing was sent. {_advice(error)}\n"
                f"  Server:   {server}\n"
                f"  Greeting: {greeting_name()}\n"
                f"  Sender:   {settings.DEFAULT_FROM_EMAIL}\n"
                + (f"  Reply:    {code} {words}" if code else f"  Cause:    {error}")
            ) from None
        if settings.MAIL_IS_SENT:
            self.stdout.write(
                f"The server at {server}, took the message from {settings.DEFAULT_FROM_EMAIL}.\n"
                "If it does not arrive, look among the spam, and check that the SPF and DKIM "
                "records of the sender's domain allow this server."
            )
        else:
            self.stdout.write(
                f"EMAIL_URL is not set, so nothing was sent. It is kept in {settings.MAIL_FOLDER}."
            )


def _advice(error: Exception) -> str:
    match error:
        case ssl.SSLCertVerificationError():
            return (
                "The server's certificate is not trusted. Use the host name that it was issued "
                "for. For a private authority, set SSL_CERT_FILE to the authority's certificate."
            )
        case ssl.SSLError() | smtplib.SMTPNotSupportedError():
            return f"The server does not offer that encryption or sign-in on this port. {SCHEMES}"
        case socket.gaierror():
            return "The host name in EMAIL_URL was not found. Check its spelling."
        case smtplib.SMTPSenderRefused() if diagnose(error) == Fault.SIGN_IN:
            return (
                "The server refused the sender. It may need a sign-in in EMAIL_URL, and "
                "FAIRFLAT_MAIL_FROM must be an address that the account may send from."
            )
    return ADVICE[diagnose(error)]
