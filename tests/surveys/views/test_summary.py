from django.utils.html import strip_tags

from surveys.models import Response
from surveys.roster import progress
from tests.surveys.owners import where


def test_she_cannot_submit_past_a_question(opened, device):
    device.answer("balcony")
    assert 'id="submit"' not in device.text("summary/")
    assert "no answer yet" in device.post("summary/").text
    assert progress(opened) == (4, 1, 0)


def test_it_shows_what_her_raw_answers_mean(device):
    device.answer("balcony", "1,100,000")
    device.answer("parking", "1,050,000")
    page = strip_tags(device.answer("high_floor", "1,200,000").text)
    assert "₪1,320,000" in page and "₪270,000 more for A than for B" in page
    assert "more than double" not in page
    assert "more than double" in device.answer("high_floor", "2,500,000", meant="150").text


def test_submitting_again_leaves_one_response_with_its_history(opened, owner, device):
    device.finish()
    finished_at = Response.objects.get().finished_at
    device.finish()
    assert owner.answers.count() == 3 and owner.messages.count() == 1
    back = device.post("question/balcony/?then=summary", price="1,080,000", has="no")
    assert where(back) == device.path + "summary/"
    device.post("summary/")
    history = owner.answers.filter(characteristic="balcony").order_by("pk")
    assert [answer.theta for answer in history] == [5, 8]
    assert Response.objects.get().finished_at == finished_at and progress(opened).finished == 1
