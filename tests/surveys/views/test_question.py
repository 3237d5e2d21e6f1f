import pytest
from django.utils import timezone
from django.utils.html import strip_tags

from projects.models import Characteristic, Project
from surveys.lifecycle import close_survey
from surveys.models import Answer
from tests.surveys.owners import Device, page_name, where


def test_nothing_is_preselected(device):
    page = device.text()
    assert "Question 1 of 3" in page and " checked" not in page
    assert 'autocomplete="off" value=""' in page


@pytest.mark.parametrize(
    "typed", ["1.050.000,00", "1,050,000", "1 050 000", "₪1.05m", "١٠٥٠٠٠٠", "\u200f1,050,000 ₪"]
)
def test_a_price_is_read_however_it_is_typed_and_read_back(device, typed):
    following = device.answer("balcony", typed)
    assert Answer.objects.get().theta == 5
    assert "Saved. Balcony: ₪50,000 more (+5%)" in strip_tags(following.text)
    assert 'value="50,000"' in device.text("question/balcony/")


def test_she_is_asked_whether_50000_is_the_extra_or_the_whole_price(device):
    page = strip_tags(device.answer("balcony", "50,000", direction="more").text)
    assert "Which did you mean?" in page and not Answer.objects.exists()
    assert "₪50,000 more (+5%)" in page and "₪950,000 less (-95%)" in page
    assert 'value="50,000"' in device.answer("balcony", "50,000", intent="edit").text
    device.answer("balcony", "50,000", direction="more", meant="5.0")
    assert Answer.objects.get().theta == 5


def test_an_extreme_answer_is_questioned_and_then_taken(device):
    assert page_name(device.answer("balcony", "1,900,000")) == "doubt"
    device.answer("balcony", "1,900,000", meant="90.0")
    assert Answer.objects.get().theta == 90


def test_she_resumes_at_the_third_question_on_another_device(device, owner):
    device.answer("balcony", "1,050,000", has="yes")
    device.answer("parking", "", direction="unknown", has="unsure")
    other = Device(owner)
    assert page_name(other.get()) == "enter_code"
    assert where(other.give_code()) == other.path + "question/high_floor/"
    assert 'id="has-yes" checked' in other.text("question/balcony/")
    assert 'id="direction-unknown" checked' in other.text("question/parking/")


@pytest.mark.parametrize(
    "junk",
    [
        {"price": ""},
        {"price": "", "direction": "more"},
        {"price": "1,050\x00,000"},
        {"price": "9" * 500},
        {"direction": "sideways"},
        {"has": ""},
        {"meant": "nan"},
        {"meant": "-101"},
        {"meant": "1e308"},
    ],
)
def test_junk_is_not_saved_and_does_not_look_saved(device, junk):
    page = device.answer("balcony", **junk)
    assert page.status_code == 200 and "Not saved yet" in page.text
    assert not Answer.objects.exists()


def test_a_slip_in_one_part_keeps_what_she_typed_in_the_other(device):
    assert 'value="1,234,000"' in device.answer("balcony", "1,234,000", has="").text


def test_saved_is_said_only_of_what_is_stored(device):
    assert "just-saved" not in device.text("question/parking/?saved=balcony")
    assert device.get("question/moat/").status_code == 404


@pytest.mark.parametrize("by_date", [False, True])
def test_an_answer_after_the_close_is_refused_in_so_many_words(opened, manager, device, by_date):
    if by_date:
        Project.objects.update(closes_at=timezone.now())
    else:
        close_survey(opened, manager)
    page = device.answer("balcony")
    assert page.status_code == 409 and "has closed, so this was not saved" in page.text
    assert not Answer.objects.exists()
    assert where(device.get("question/balcony/")) == device.path + "summary/"


def test_a_managers_words_stay_text(opened, device):
    texts = {"en": {"label": "<b>Roof</b>", "question": "<script>alert(1)</script>"}}
    Characteristic.objects.create(project=opened, key="גג/1?", texts=texts, position=9)
    pages = device.answer("high_floor").text + device.text("summary/")
    assert "&lt;script&gt;alert" in pages and "<script>alert" not in pages and "<b>" not in pages


def test_a_save_is_a_few_queries_and_uses_no_session(device, django_assert_max_num_queries):
    with django_assert_max_num_queries(8):
        saved = device.client.post(
            device.path + "question/balcony/", {"price": "1050000", "has": "no"}
        )
    assert saved.status_code == 302 and "sessionid" not in device.client.cookies
