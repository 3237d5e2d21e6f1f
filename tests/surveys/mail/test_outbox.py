"""Who is written to, when, and with what."""

import pytest
from django.utils import timezone

from projects.models import Contact, Project
from projects.refusal import Refusal
from surveys import tasks
from surveys.access.admin_codes import give_missing_codes
from surveys.access.links import live_link
from surveys.access.resets import reset_link
from surveys.answers.receipts import last_receipt
from surveys.lifecycle import close_survey
from surveys.mail.invitations import invite, remind
from surveys.mail.notices import notify_reply, notify_result
from surveys.models import Message
from surveys.personal_data import erase_contact_traces


@pytest.fixture
def send(opened, mailoutbox):
    def send():
        mailoutbox.clear()
        tasks.send_mail(opened.pk)
        tasks.send_mail(opened.pk)
        return list(mailoutbox)

    return send


def recipients(mails):
    return sorted(mail.to[0].partition("@")[0] for mail in mails)


def test_each_address_is_invited_once(opened, manager, owner, send):
    Contact.objects.create(owner=owner, email="O1@Example.org")
    Contact.objects.create(owner=owner, phone="0500000000")
    assert [invite(opened, manager), invite(opened, manager)] == [4, 0]
    assert recipients(send()) == ["o1", "o2", "o3", "o4"]
    Contact.objects.create(owner=owner, email="son@example.org")
    invite(opened, manager)
    assert recipients(send()) == ["son"]


def test_two_owners_with_one_address_each_get_their_own_link(
    opened, manager, owner, neighbour, send
):
    neighbour.contacts.update(email="o1@example.org")
    invite(opened, manager)
    shared = [mail for mail in send() if mail.to == ["o1@example.org"]]
    for mail, whose, other in zip(shared, (owner, neighbour), (neighbour, owner), strict=True):
        assert whose.name in mail.subject and f"For {whose.name}" in mail.body
        assert live_link(whose).url in mail.body and live_link(other).url not in mail.body


def test_a_message_is_in_her_language_and_names_stay_text(opened, manager, send):
    opened.owners.filter(key="O1").update(language="he", name="<i>A\r\nBcc: x@example.org")
    invite(opened, manager)
    first, second, *_ = send()
    assert (
        'dir="rtl"' in first.alternatives[0].content and "<i>" not in first.alternatives[0].content
    )
    assert 'dir="rtl"' not in second.alternatives[0].content
    assert first.message()["Bcc"] is None


def test_reminders_go_once_a_day_to_those_who_have_not_finished(opened, manager, device, send):
    assert remind(opened, manager) == 0
    invite(opened, manager)
    send()
    assert [remind(opened, manager), remind(opened, manager)] == [4, 0]
    device.finish()
    assert recipients(mail for mail in send() if "not finished" in mail.subject) == [
        "o2",
        "o3",
        "o4",
    ]


def test_nobody_is_invited_to_a_closed_survey_or_at_a_former_address(opened, manager, owner, send):
    invite(opened, manager)
    owner.contacts.update(email="new@example.org")
    assert recipients(send()) == ["o2", "o3", "o4"]
    invite(opened, manager)
    close_survey(opened, manager)
    assert send() == []
    with pytest.raises(Refusal, match="not open"):
        invite(opened, manager)


def test_a_receipt_holds_no_answers_and_a_sittings_changes_make_one_more(owner, device, send):
    device.finish("1,073,100")
    (mail,) = send()
    assert last_receipt(owner) in mail.body and "73,100" not in mail.body
    device.answer("balcony", "1,010,000")
    device.answer("parking", "1,020,000")
    assert send() == []
    Message.objects.update(due_at=timezone.now())
    (mail,) = send()
    assert last_receipt(owner) in mail.body


def test_results_and_replies_are_told_once_each(opened, owner, send):
    Project.objects.update(status=Project.Status.PUBLISHED)
    for _ in range(2):
        notify_result(opened, 1)
        notify_reply(owner, 1)
    assert recipients(send()) == ["o1", "o1", "o2", "o3", "o4"]
    notify_result(opened, 2)
    assert len(send()) == 4


def test_a_reset_sends_the_new_link(opened, manager, owner, send):
    reset_link(opened, manager, owner)
    (mail,) = send()
    assert live_link(owner).url in mail.body and "replaced" in mail.body


def test_a_mailed_code_is_not_kept(opened, manager, admin, send):
    close_survey(opened, manager)
    given = give_missing_codes(opened, admin, mail_codes=True)
    for mail, (link, code) in zip(send(), given, strict=True):
        assert code in mail.body and link.url in mail.body
    assert not Message.objects.exclude(code="").exists()


def test_without_a_server_messages_are_kept_until_contacts_are_erased(
    as_manager, opened, owner, settings, tmp_path, django_capture_on_commit_callbacks
):
    settings.EMAIL_BACKEND, settings.MAIL_FOLDER = (
        "config.backends.mail_folder.FolderBackend",
        tmp_path,
    )
    (tmp_path / "another.eml").write_text("Message-ID: <another@example.org>\n\nHello")
    Contact.objects.create(owner=owner, email="son@example.org")
    page = as_manager.post(f"/projects/{opened.pk}/survey/invite/", follow=True).text
    tasks.send_mail(opened.pk)
    assert "Nothing was sent: 5 messages" in page and len(list(tmp_path.iterdir())) == 6
    assert set(Message.objects.values_list("status", flat=True)) == {"kept"}

    link = live_link(owner)
    with django_capture_on_commit_callbacks(execute=True):
        erase_contact_traces(opened)
    assert [path.name for path in tmp_path.iterdir()] == ["another.eml"]
    assert not Message.objects.exclude(address="").exists() and live_link(owner) == link
