import pytest
from django.utils.html import strip_tags
from hypothesis import given, settings
from hypothesis import strategies as st

from projects.refusal import Refusal
from projects.rules import Rules
from surveys.questionnaire.read_back import read_back
from surveys.questionnaire.typed_prices import Doubt, price_of, read_answer, theta_of

RULES = Rules()


@pytest.mark.parametrize(
    ("direction", "typed", "theta"),
    [
        ("more", "1050000", 5),
        ("less", "980,000", -2),
        ("", "980,000", -2),
        ("more", "1,000,000", 0),
        ("same", "", 0),
        ("unknown", "", None),
    ],
)
def test_plain_answers(direction, typed, theta):
    assert read_answer(direction, typed, RULES, None) == theta


@pytest.mark.parametrize(
    ("direction", "typed", "meanings"),
    [
        ("", "50,000", [5, -5, -95]),
        ("more", "+50,000", [5, -95]),
        ("less", "50,000", [-5, -95]),
        ("less", "-50,000", [-5]),
        ("more", "1050", [5, 0.105, -99.895]),
        ("more", "600,000", [60, -40]),
        ("less", "1,050,000", [5]),
        ("more", "10,500,000", [950]),
        ("less", "0", [0, -100]),
        ("same", "1,050,000", [0, 5]),
        ("unknown", "1,050,000", [None, 5]),
    ],
)
def test_a_doubtful_answer_gets_a_question_with_what_she_may_mean(direction, typed, meanings):
    with pytest.raises(Doubt) as doubt:
        read_answer(direction, typed, RULES, None)
    assert doubt.value.meanings == meanings


def test_she_is_not_asked_again_about_what_she_confirmed():
    assert read_answer("more", "1,900,000", RULES, 90.0) == 90
    assert read_answer("same", "1,900,000", RULES, 90.0) == 0


@pytest.mark.parametrize("typed", ["", "5%", "a lot", "nan", "inf", "1e11", "$1,050,000", "1,05,0"])
def test_what_is_not_a_price_is_refused_and_never_read_as_no_answer(typed):
    with pytest.raises(Refusal):
        read_answer("more", typed, RULES, None)


@pytest.mark.parametrize(
    ("theta", "words"),
    [(5, "₪50,000 more (+5%)"), (-0.25, "₪2,500 less (-0.25%)"), (0, "The same")],
)
def test_reading_back(theta, words):
    assert strip_tags(read_back(theta, RULES)) == words


@settings(derandomize=True, deadline=None)
@given(st.integers(1000, 10**8), st.integers(0, 10**9))
def test_a_saved_price_comes_back_as_typed(reference, minor_units):
    rules = Rules(reference_price=reference)
    assert price_of(theta_of(minor_units / 100, rules), rules) == minor_units / 100
