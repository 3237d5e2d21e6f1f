"""A real SMTP server on loopback, whose replies a test chooses."""

import asyncio
import threading
from contextlib import contextmanager

import pytest
from aiosmtpd.controller import Controller

from config.launcher.ports import LOOPBACK, free_port


class MailServer:
    def __init__(self):
        self.port = free_port()
        self.received, self.envelopes, self.greetings = [], [], []
        # Replies in place of "250 OK": by recipient, and by command.
        self.refusals, self.replies = {}, {}
        self.delay = 0
        self.may_acknowledge = threading.Event()
        self.may_acknowledge.set()

    @contextmanager
    def running(self, **options):
        controller = Controller(self, LOOPBACK, self.port, ready_timeout=60, **options)
        controller.start()
        try:
            yield
        finally:
            self.may_acknowledge.set()
            controller.stop()

    async def handle_EHLO(self, server, session, envelope, hostname, responses):
        self.greetings.append(hostname)
        session.host_name = hostname
        return [self.replies["HELO"]] if "HELO" in self.replies else responses

    async def handle_HELO(self, server, session, envelope, hostname):
        return self.replies["HELO"]

    async def handle_MAIL(self, server, session, envelope, address, options):
        if "MAIL" not in self.replies:
            envelope.mail_from = address
        return self.replies.get("MAIL", "250 OK")

    async def handle_RCPT(self, server, session, envelope, address, options):
        if not (refusal := self.refusals.get(address, self.replies.get("RCPT"))):
            envelope.rcpt_tos.append(address)
        return refusal or "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if "DATA" in self.replies:
            return self.replies["DATA"]
        self.received += envelope.rcpt_tos
        self.envelopes.append(envelope)
        await asyncio.sleep(self.delay)
        while not self.may_acknowledge.is_set():
            await asyncio.sleep(0.05)
        return "250 OK"

    async def handle_QUIT(self, server, session, envelope):
        return self.replies.get("QUIT", "221 Bye")


@pytest.fixture
def mail_server(settings):
    """Not yet running. This process sends its mail there."""
    server = MailServer()
    settings.EMAIL_BACKEND = "config.mail.smtp.SmtpBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = LOOPBACK, server.port
    settings.MAIL_IS_SENT = True
    return server
