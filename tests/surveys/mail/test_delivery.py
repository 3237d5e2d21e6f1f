"""Delivery to a real SMTP server on loopback."""

import socket
from contextlib import contextmanager
from datetime import timedelta

import pytest
from aiosmtpd.controller import Controller
from django.utils import timezone

from surveys import tasks
from surveys.mail import delivery
from surveys.mail.invitations import invite, retry_mail, undelivered
from surveys.models import Message
from tests.support.waiting import wait_until

EVERYONE = [f"o{i}@example.org" for i in range(1, 5)]


class MailServer:
    def __init__(self):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.received, self.refusals = [], {}

    @contextmanager
    def running(self):
        controller = Controller(self, "127.0.0.1", self.port, ready_timeout=60)
        controller.start()
        try:
            yield
        finally:
            controller.stop()

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.refusals:
            envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        self.received += envelope.rcpt_tos
        return "250 OK"


@pytest.fixture
def server(settings):
    server = MailServer()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    settings.MAIL_IS_SENT = True
    return server


def statuses():
    return list(Message.objects.values_list("status", flat=True))


def test_a_worker_delivers_once_each_after_the_server_was_down(
    start_worker, server, opened, manager, as_manager
):
    start_worker(EMAIL_URL=f"smtp://127.0.0.1:{server.port}")
    invite(opened, manager)
    wait_until(lambda: undelivered(opened).count() == 4)
    assert "could not be reached" in as_manager.get(f"/projects/{opened.pk}/survey/").text
    with server.running():
        Message.objects.update(due_at=timezone.now())
        for _ in range(3):
            tasks.sweep.delay()
        wait_until(lambda: statuses() == ["sent"] * 4)
    assert sorted(server.received) == EVERYONE and not undelivered(opened).exists()


def test_a_refused_address_fails_alone_and_a_busy_one_waits(server, opened, manager, as_manager):
    server.refusals = {EVERYONE[0]: "550 No such user", EVERYONE[1]: "451 Try later"}
    invite(opened, manager)
    with server.running():
        tasks.send_mail(opened.pk)
        assert statuses() == ["failed", "waiting", "sent", "sent"]
        page = as_manager.get(f"/projects/{opened.pk}/survey/").text
        assert "2 messages have not been delivered" in page and "address was refused" in page
        server.refusals = {}
        assert retry_mail(opened, manager) == 2
        tasks.send_mail(opened.pk)
    assert sorted(server.received) == EVERYONE


def test_a_server_that_is_down_is_tried_once_a_turn_and_not_for_ever(server, opened, manager):
    invite(opened, manager)
    tasks.send_mail(opened.pk)
    assert [message.attempts for message in Message.objects.all()] == [1, 0, 0, 0]
    assert not delivery.due_messages().exists()
    long_ago = timezone.now() - delivery.GIVE_UP_AFTER - timedelta(hours=1)
    Message.objects.update(created_at=long_ago, due_at=long_ago)
    tasks.send_mail(opened.pk)
    assert statuses()[0] == "failed"


def test_a_message_whose_sender_died_goes_out_when_its_lease_ends(
    server, opened, manager, monkeypatch
):
    def die(message):
        raise SystemExit

    invite(opened, manager)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(delivery, "compose", die)
        delivery.deliver_due(opened.pk)
    with server.running():
        tasks.send_mail(opened.pk)
        assert server.received == EVERYONE[1:]
        Message.objects.update(due_at=timezone.now())
        tasks.send_mail(opened.pk)
    assert sorted(server.received) == EVERYONE
