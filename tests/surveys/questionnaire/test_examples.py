import pytest

from projects.rules import Rules
from surveys.questionnaire.examples import example_apartments

THETA = {"high_floor": 10, "balcony": 5, "low_floor": -10, "parking": 20}


@pytest.mark.parametrize(
    ("model", "values"), [("multiplicative", [1_320_000, 945_000]), ("additive", [1.3e6, 950_000])]
)
def test_they_follow_the_model_and_keep_opposites_apart(model, values):
    examples = example_apartments(THETA, Rules(model=model))
    assert [each.characteristics for each in examples] == [
        ["high_floor", "parking"],
        ["balcony", "low_floor"],
    ]
    assert [each.value for each in examples] == pytest.approx(values)
    assert not any(each.is_extreme for each in examples)


def test_answers_that_add_up_to_nonsense_are_marked():
    first, _ = example_apartments({f"c{i}": 25 for i in range(8)}, Rules())
    assert first.is_extreme
