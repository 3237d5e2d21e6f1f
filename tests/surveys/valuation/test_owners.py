import math
from dataclasses import replace

import pytest

from projects.rules import Rules
from surveys.valuation import value_owners
from tests.surveys.valuation.small import new, old, project, says

BALCONY = -7.406832  # the published premium


def test_a_gap_takes_the_median_of_the_others_or_zero():
    answers = [says("A", balcony=2), says("B", balcony=10), says("C", balcony=30)]
    valuations = value_owners(project(map(old, "DCBA"), [new("N")], answers), Rules())
    assert valuations.owners == ("A", "B", "C", "D")
    assert valuations.raw.tolist() == [[2, 0], [10, 0], [30, 0], [10, 0]]
    assert valuations.filled.tolist() == [[False, True]] * 3 + [[True, True]]


@pytest.mark.parametrize(
    ("mode", "recorded", "stated", "steps"),
    [
        ("register", True, True, 0),
        ("register", True, False, 1),
        ("register", False, True, -1),
        ("register", True, None, 0),
        ("neutral", True, True, -1),
        ("neutral", True, False, 0),
        ("neutral", True, None, 0),
        ("off", False, True, 0),
    ],
)
def test_the_adjustment(mode, recorded, stated, steps):
    answers = says("A", {} if stated is None else {"balcony": stated}, balcony=10)
    inputs = project([old("A", "balcony" if recorded else "")], [new("N")], [answers])
    valuations = value_owners(inputs, Rules(endowment=mode, premiums="published"))
    assert valuations.adjusted[0, 0] == pytest.approx(10 + steps * BALCONY)


def test_a_filled_answer_is_not_adjusted():
    inputs = project([old("A")], [new("N")], [says("A", {"balcony": True})])
    assert value_owners(inputs, Rules(premiums="published")).adjusted[0, 0] == 0


def test_any_of_her_apartments_counts_as_having_it():
    olds = [old("1", "balcony", owner="A"), old("2", owner="A")]
    inputs = project(olds, [new("N")], [says("A", {"balcony": False}, balcony=10)])
    valuations = value_owners(inputs, Rules(premiums="published"))
    assert valuations.adjusted.tolist() == [[pytest.approx(10 + BALCONY), 0]]


@pytest.mark.parametrize(
    ("balcony", "parking", "exponent", "normalised"),
    [
        (50, 10, 1, [50, 10]),
        (300, 0, 0.5, [100, 0]),
        (-75, 0, 0.5, [-50, 0]),
        (300, -93.75, 0.25, [100 * (math.sqrt(2) - 1), -50]),
        (-150, 0, math.log(2) / math.log(1e5), [-50, 0]),
    ],
)
def test_normalisation_goes_by_the_further_bound(balcony, parking, exponent, normalised):
    answers = [says("A", balcony=balcony, parking=parking)]
    inputs = project([old("A", "balcony")], [new("N", "parking")], answers)
    valuations = value_owners(inputs, Rules())
    assert valuations.exponent[0] == pytest.approx(exponent)
    assert valuations.normalised[0] == pytest.approx(normalised)


def test_a_reserved_apartment_scales_nobody():
    news = [new("N"), new("P", "balcony", reserved=True)]
    assert value_owners(project([old("A")], news, [says("A", balcony=300)]), Rules()).exponent == 1


def test_the_additive_model_is_not_normalised():
    inputs = project([old("A", "balcony")], [new("N")], [says("A", balcony=300, parking=-150)])
    assert value_owners(inputs, Rules(model="additive")).normalised.tolist() == [[300, -150]]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"answers": (says("Z"),)}, "Z has answered but owns no old apartment"),
        ({"answers": (says("A"), says("A"))}, "A has answered more than once"),
        ({"answers": (says("A", balcony=math.nan),)}, "answer of A is not a finite number"),
        ({"characteristics": ("view",)}, "whether apartment N has “view”"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        value_owners(replace(project([old("A")], [new("N")]), **change), Rules())
