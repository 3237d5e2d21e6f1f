"""Messages that bring their own words."""

from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.mail.delivery import deliver_due
from surveys.mail.notices import notify, warn, withdraw


def wording(owner):
    return _("Your code"), ["First <b>", "Second"]


def test_a_notice_goes_once_in_her_language_with_her_link(opened, mailoutbox):
    owner = opened.owners.first()
    owner.language = "he"
    owner.save()
    assert [notify(opened, [owner], "round 1", wording) for _each in range(2)] == [1, 0]
    deliver_due(opened.pk)
    (mail,) = mailoutbox
    assert "קוד" in mail.subject and f"First <b>\n\nSecond\n\n{owner.links.get().url}" in mail.body
    assert "<p>First &lt;b&gt;</p>" in mail.alternatives[0].content


def test_a_notice_that_expired_or_was_withdrawn_stays_home(opened, mailoutbox):
    first, second, third = opened.owners.all()[:3]
    notify(opened, [first], "late", wording, expires_at=timezone.now() - timedelta(seconds=1))
    notify(opened, [second, third], "round 1", wording)
    withdraw(opened, "round", second)
    deliver_due(opened.pk)
    assert [mail.to for mail in mailoutbox] == [[third.contacts.get().email]]


def test_a_warning_reaches_an_earlier_address_and_holds_no_link(opened, mailoutbox):
    owner = opened.owners.first()
    warn(owner, ["old@example.org", "OLD@example.org", ""], "changed", wording)
    deliver_due(opened.pk)
    (mail,) = mailoutbox
    assert mail.to[0].lower() == "old@example.org" and "Second" in mail.body
    assert "http" not in mail.body + mail.alternatives[0].content
