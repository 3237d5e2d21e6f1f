import pytest

from projects.refusal import Refusal
from projects.rules import Rules
from surveys.questionnaire.typed_differences import read_difference
from surveys.questionnaire.typed_prices import Doubt

RULES = Rules(reference_price=2_000_000)


@pytest.mark.parametrize(
    ("direction", "typed", "theta"),
    [
        *(("more", typed, 5) for typed in ("100,000", "100.000", "₪100k", "١٠٠٠٠٠", "₪2.1m")),
        ("less", "100 000", -5),
        ("less", "-100,000", -5),
        ("less", "1,900,000", -5),
        ("", "2,100,000", 5),
        ("", "-100,000", -5),
        ("more", "0", 0),
        ("more", "3,000", 0.15),
        ("same", "", 0),
        ("unknown", "junk", None),
    ],
)
def test_a_difference_or_a_whole_price_is_read(direction, typed, theta):
    assert read_difference(direction, typed, RULES, None) == theta


@pytest.mark.parametrize(
    ("direction", "typed", "meanings"),
    [
        ("more", "100", [0.005, 5]),
        ("more", "2100", [0.105, 5]),
        ("more", "800,000", [40]),
        ("more", "1,900,000", [95, -5]),
        ("less", "2,100,000", [5]),
        ("more", "-100,000", [5, -5]),
        ("", "100,000", [5, -5]),
        ("same", "100,000", [0, 5, -5]),
    ],
)
def test_she_is_asked_about_what_is_unclear(direction, typed, meanings):
    with pytest.raises(Doubt) as doubt:
        read_difference(direction, typed, RULES, None)
    assert doubt.value.meanings == meanings


def test_she_is_not_asked_twice_about_what_she_saved():
    assert read_difference("more", "2,100,000", RULES, 105) == 105
    assert read_difference("same", "100,000", RULES, -5) == 0


@pytest.mark.parametrize("typed", ["", "5%", "€5", "much", "9" * 12, "-3m"])
def test_what_is_no_amount_is_refused(typed):
    with pytest.raises(Refusal):
        read_difference("more", typed, RULES, None)
