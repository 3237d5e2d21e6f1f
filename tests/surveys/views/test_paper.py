import pytest
from django.urls import reverse

from projects.inputs import OwnerAnswers
from surveys.answers.receipts import last_receipt
from surveys.answers.snapshot import project_inputs

TYPED = {"price_balcony": "1,073,100", "has_balcony": "yes", "price_parking": "="}


@pytest.fixture
def address(opened, owner):
    return reverse("surveys:type_in", args=[opened.pk, owner.pk])


def test_the_blank_form_asks_the_surveys_questions(as_manager, project):
    page = as_manager.get(reverse("surveys:paper_form", args=[project.pk]), {"language": "junk"})
    assert page.text.count("paper-question") == 3 and "Now give it a balcony" in page.text


def test_a_typed_form_counts_and_only_its_typist_sees_it_again(
    as_manager, as_admin, opened, owner, address
):
    page = as_manager.post(address, TYPED, follow=True).text
    assert last_receipt(owner) in page
    assert project_inputs(opened).answers == (
        OwnerAnswers(owner="O1", theta={"balcony": 7.31, "parking": 0}, has={"balcony": True}),
    )
    assert "73,100" in as_manager.get(address).text
    assert "73,100" not in as_admin.get(address).text


def test_an_unusual_price_has_to_be_confirmed(as_manager, opened, address):
    typed = TYPED | {"price_high_floor": "50,000"}
    assert "not just the difference" in as_manager.post(address, typed).text
    assert "no answers to enter" in as_manager.post(address).text
    assert project_inputs(opened).answers == ()
    as_manager.post(address, typed | {"unusual": "on"})
    assert project_inputs(opened).answers[0].theta["high_floor"] == -95


def test_her_own_answers_are_neither_shown_nor_quietly_replaced(
    as_manager, opened, device, address
):
    device.answer("balcony", "1,024,600")
    assert "24,600" not in as_manager.get(address).text
    assert "answered themselves" in as_manager.post(address, TYPED).text
    assert project_inputs(opened).answers[0].theta == {"balcony": 2.46}
