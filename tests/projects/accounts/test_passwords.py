import re
from datetime import datetime, timedelta
from email import message_from_bytes
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from config.launcher.ports import free_port
from projects.accounts import links, passwords, second_factor, tasks
from projects.accounts.models import PasswordMail, User
from tests.conftest import signed_in
from tests.factories import PASSWORD
from tests.projects.accounts.conftest import (
    NEW_PASSWORD,
    choose_password,
    is_signed_in,
    logged_actions,
    sign_in,
)
from tests.support.waiting import wait_until


def link_in(text):
    return re.search(r"http\S+", text).group()


@pytest.fixture
def with_smtp(settings):
    settings.MAIL_IS_SENT = True


def test_changing_it_keeps_this_device_and_signs_out_the_others(as_manager, manager):
    other_device = signed_in(manager)
    choose_password(as_manager, "/account/password/", password="not the present one")
    assert is_signed_in(other_device)
    choose_password(as_manager, "/account/password/", password=PASSWORD)
    assert is_signed_in(as_manager)
    assert not is_signed_in(other_device)
    assert logged_actions() == ["password.set"]


@pytest.mark.parametrize("weak", ["too short", "123456789012345", "manager@example.org"])
def test_a_weak_password_is_refused(client, manager, weak):
    reply = choose_password(client, links.password_link(manager), weak)
    assert reply.context["form"].errors["new_password"]
    assert User.objects.get().check_password(PASSWORD)


def test_a_link_survives_a_mail_scanner_and_works_once(client, manager):
    link = links.password_link(manager)
    assert Client().get(link).status_code == 200
    choose_password(client, link)
    assert is_signed_in(client)
    assert Client().get(link).status_code == 404


def test_a_link_is_for_one_account_and_three_days(client, manager, admin, monkeypatch):
    link = links.password_link(manager)
    assert client.get(link.replace(f"/{manager.pk}/", f"/{admin.pk}/")).status_code == 404
    assert client.get(f"/password/set/{10**30}/x-%00/").status_code == 404
    later = datetime.now() + timedelta(days=3, minutes=1)
    monkeypatch.setattr(links.PasswordTokens, "_now", lambda self: later)
    assert client.get(link).status_code == 404


def test_a_link_does_not_get_past_the_second_factor(client, manager, two_step):
    choose_password(client, links.password_link(manager))
    assert not is_signed_in(client)
    assert sign_in(client, password=NEW_PASSWORD).url == "/login/code/"


def test_a_new_password_lifts_the_wait(client, manager):
    for _ in range(5):
        sign_in(client, password="wrong")
    passwords.set_password(manager, NEW_PASSWORD)
    assert sign_in(client, password=NEW_PASSWORD).status_code == 302


def test_a_request_says_the_same_for_anyone_and_cannot_flood(client, manager, with_smtp):
    emails = ["nobody@example.org", manager.email, manager.email]
    replies = [client.post("/password/forgotten/", {"email": e}, follow=True) for e in emails]
    assert all("a link is on its way" in reply.text for reply in replies)
    assert logged_actions() == ["password_link.requested"]


def test_without_smtp_the_page_says_whom_to_ask(client, manager):
    reply = client.post("/password/forgotten/", {"email": manager.email})
    assert "Ask an admin" in reply.text
    assert not PasswordMail.objects.exists()


def test_a_task_delivered_twice_sends_once(manager, mailoutbox):
    passwords.request_reset(manager.email)
    for _ in range(2):
        tasks.send_password_mail(PasswordMail.objects.get().pk)
    assert [message.to for message in mailoutbox] == [[manager.email]]


def test_mail_that_fails_is_shown_and_tried_again(as_admin, manager, settings, mailoutbox):
    working = settings.EMAIL_BACKEND
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    passwords.request_reset(manager.email)
    mail = PasswordMail.objects.get()
    tasks.send_password_mail(mail.pk)
    assert "Mail failed" in as_admin.get("/staff/").text
    settings.EMAIL_BACKEND = working
    PasswordMail.objects.update(next_try_at=timezone.now())
    tasks.send_password_mail(mail.pk)
    assert len(mailoutbox) == 1
    assert "Mail failed" not in as_admin.get("/staff/").text


def test_the_sweep_has_a_worker_send_mail_whose_task_was_lost(worker, manager, client, settings):
    now = timezone.now()
    PasswordMail.objects.create(user=manager, language="en", asked_at=now, next_try_at=now)
    tasks.sweep.delay()
    (file,) = wait_until(lambda: list(settings.MAIL_FOLDER.glob("*.eml")), explain=worker.log)
    choose_password(client, link_in(message_from_bytes(file.read_bytes()).get_payload()))
    assert is_signed_in(client)


def test_the_operator_can_let_anyone_back_in(client, manager, two_step):
    output = StringIO()
    call_command("recover_account", "Manager@example.org", "--remove-two-step", stdout=output)
    choose_password(client, link_in(output.getvalue()))
    assert is_signed_in(client)
    assert not second_factor.is_on(manager)
    with pytest.raises(CommandError, match="No active account"):
        call_command("recover_account", "nobody@example.org")
