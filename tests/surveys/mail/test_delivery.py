"""Delivery to a real SMTP server on loopback."""

from datetime import timedelta

import pytest
from django.utils import timezone

from projects.models import Project
from surveys import tasks
from surveys.mail import delivery
from surveys.mail.invitations import invite, retry_mail, undelivered
from surveys.mail.outbox import post
from surveys.models import Message
from tests.support.waiting import wait_until

EVERYONE = [f"o{i}@example.org" for i in range(1, 5)]


def statuses():
    return list(Message.objects.values_list("status", flat=True))


def test_a_worker_delivers_once_each_after_the_server_was_down(
    start_worker, mail_server, opened, manager, as_manager
):
    start_worker(EMAIL_URL=f"smtp://127.0.0.1:{mail_server.port}")
    invite(opened, manager)
    wait_until(lambda: undelivered(opened).count() == 4)
    assert "could not be reached" in as_manager.get(f"/projects/{opened.pk}/survey/").text
    with mail_server.running():
        Message.objects.update(due_at=timezone.now())
        for _ in range(3):
            tasks.sweep.delay()
        wait_until(lambda: statuses() == ["sent"] * 4)
    assert sorted(mail_server.received) == EVERYONE and not undelivered(opened).exists()


def test_a_refused_address_fails_alone_and_a_busy_one_waits(
    mail_server, opened, manager, as_manager
):
    mail_server.refusals = {EVERYONE[0]: "550 No such user", EVERYONE[1]: "451 Try later"}
    invite(opened, manager)
    with mail_server.running():
        tasks.send_mail(opened.pk)
        assert statuses() == ["failed", "waiting", "sent", "sent"]
        page = as_manager.get(f"/projects/{opened.pk}/survey/").text
        assert "2 messages have not been delivered" in page and "address was refused" in page
        mail_server.refusals = {}
        assert retry_mail(opened, manager) == 2
        tasks.send_mail(opened.pk)
    assert sorted(mail_server.received) == EVERYONE


def test_a_server_that_is_down_is_tried_once_a_turn_and_not_for_ever(mail_server, opened, manager):
    invite(opened, manager)
    tasks.send_mail(opened.pk)
    assert [message.attempts for message in Message.objects.all()] == [1, 0, 0, 0]
    assert not delivery.due_messages().exists()
    long_ago = timezone.now() - delivery.GIVE_UP_AFTER - timedelta(hours=1)
    Message.objects.update(created_at=long_ago, due_at=long_ago)
    tasks.send_mail(opened.pk)
    assert statuses() == ["waiting", "failed", "waiting", "waiting"]


def test_a_message_whose_sender_died_goes_out_when_its_lease_ends(
    mail_server, opened, manager, monkeypatch
):
    def die(message):
        raise SystemExit

    invite(opened, manager)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(delivery, "compose", die)
        delivery.deliver_due(opened.pk)
    with mail_server.running():
        tasks.send_mail(opened.pk)
        assert mail_server.received == EVERYONE[1:]
        Message.objects.update(due_at=timezone.now())
        tasks.send_mail(opened.pk)
    assert sorted(mail_server.received) == EVERYONE


def test_a_slow_acknowledgement_and_a_rude_farewell_cause_no_second_copy(
    mail_server, opened, owner, settings
):
    settings.EMAIL_TIMEOUT, mail_server.delay, mail_server.replies = (
        0.1,
        0.4,
        {"QUIT": "500 Go away"},
    )
    post(opened, [owner], Message.Kind.INVITATION)
    with mail_server.running():
        tasks.send_mail(opened.pk)
    assert (statuses(), mail_server.received) == (["sent"], EVERYONE[:1])


@pytest.mark.parametrize(
    ("command", "reply", "problem"),
    [
        ("HELO", "550 Bad HELO name", "blocked"),
        ("MAIL", "550 5.4.5 Daily user sending limit exceeded", "quota"),
        ("RCPT", "550 5.4.5 Daily sending quota exceeded", "quota"),
        ("RCPT", "554 5.7.1 <o1@example.org>: Relay access denied", "blocked"),
        ("RCPT", "550 relay not permitted", "blocked"),
        ("RCPT", "550 5.1.0 Sender address rejected", "blocked"),
        ("RCPT", "552 5.2.2 Mailbox full", "deferred"),
        ("RCPT", "550 No", "refused"),
        ("DATA", "550 5.4.5 Daily sending quota exceeded", "quota"),
        ("DATA", "554 Message rejected: Email address is not verified", "refused"),
    ],
)
def test_a_refusal_that_is_not_about_the_address_loses_no_message_and_no_code(
    mail_server, opened, command, reply, problem
):
    owners = list(opened.owners.all())
    post(opened, owners, Message.Kind.CODE, codes={owner.pk: "246813" for owner in owners})
    with mail_server.running():
        mail_server.replies = {command: reply}
        tasks.send_mail(opened.pk)
        assert set(Message.objects.values_list("status", "problem")) == {("waiting", problem)}
        mail_server.replies = {}
        Message.objects.update(due_at=timezone.now())
        tasks.send_mail(opened.pk)
    assert sorted(mail_server.received) == EVERYONE
    assert all(b"246813" in envelope.content for envelope in mail_server.envelopes)


def test_a_mailing_outlasts_many_days_of_quota(mail_server, opened, manager):
    invite(opened, manager)
    Message.objects.update(created_at=timezone.now() - 2 * delivery.GIVE_UP_AFTER)
    mail_server.replies = {"DATA": "550 5.4.5 Daily sending quota exceeded"}
    with mail_server.running():
        tasks.send_mail(opened.pk)
    assert statuses() == ["waiting"] * 4


def test_recipients_that_are_always_blocked_do_not_hold_back_the_rest(mail_server, opened, manager):
    mail_server.refusals = dict.fromkeys(EVERYONE[:3], "550 5.7.1 Blocked by policy")
    invite(opened, manager)
    with mail_server.running():
        for _ in range(2):
            Message.objects.update(due_at=timezone.now())
            tasks.send_mail(opened.pk)
    assert mail_server.received == EVERYONE[3:]


def test_an_address_that_the_server_cannot_spell_is_not_called_sent(mail_server, opened, owner):
    owner.contacts.update(email="שרה@example.org")
    post(opened, [owner], Message.Kind.INVITATION)
    with mail_server.running(enable_SMTPUTF8=False):
        tasks.send_mail(opened.pk)
    assert Message.objects.values_list("status", "problem").get() == ("failed", "alphabet")
    assert mail_server.received == []


def test_a_survey_closes_on_time_while_the_mail_server_keeps_every_sender_waiting(
    start_worker, mail_server, opened, manager
):
    start_worker(EMAIL_URL=f"smtp://127.0.0.1:{mail_server.port}", FAIRFLAT_SOLVE_PROCESSES=1)
    mail_server.may_acknowledge.clear()
    with mail_server.running():
        for occasion in range(3):
            post(opened, list(opened.owners.all()), Message.Kind.RESET, occasion)
        for _ in range(20):
            tasks.send_mail.delay(opened.pk)
        wait_until(lambda: len(mail_server.received) >= 2)
        Project.objects.update(closes_at=timezone.now())
        tasks.sweep.delay()
        wait_until(lambda: Project.objects.get().has_closed)
        assert len(mail_server.received) == 2
        mail_server.may_acknowledge.set()
        wait_until(lambda: statuses() == ["sent"] * 12)
    assert sorted(mail_server.received) == sorted(EVERYONE * 3)
