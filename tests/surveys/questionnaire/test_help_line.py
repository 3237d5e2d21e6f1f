from datetime import timedelta

import pytest
from django.utils import timezone

from projects.models import Project
from surveys.mail.composing import compose
from surveys.models import Message
from surveys.questionnaire.help_line import MARK, help_line


@pytest.mark.parametrize(
    "phone", ["050-123 4567", "+972 50 123 4567", "(03) 555 0100", "+44 (0) 20 7946 0000", "*2700"]
)
def test_a_phone_number_keeps_its_order_beside_hebrew(phone):
    line = help_line(Project(help_contact=f"יוסי {phone}, בבוקר"))
    assert f"יוסי {MARK}{phone}{MARK}, בבוקר" in line


def test_it_is_on_all_that_an_owner_reads(opened, owner, device, as_manager):
    opened.help_contact, opened.closes_at = "יוסי 050-123 4567", timezone.now() + timedelta(days=9)
    opened.save()
    letter, form = (
        as_manager.get(f"/projects/{opened.pk}/survey/{page}/").text
        for page in ("letters", "paper-form")
    )
    mail = compose(Message(owner=opened.owners.get(pk=owner.pk), kind="invitation")).body
    for text in (device.text(), letter, form, mail):
        assert help_line(opened) in text
    assert "The survey closes on" in form
