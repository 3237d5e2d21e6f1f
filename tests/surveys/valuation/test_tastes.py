"""Graded characteristics, market prices and the spread, against figures worked out by hand."""

import math
from dataclasses import replace
from statistics import median

import numpy as np
import pytest

from projects.rules import Rules
from surveys.valuation import explain_values, value_matrices, value_owners
from tests.surveys.valuation.small import new, old, project, says

MARKET = Rules(prices="market")


def matrices(inputs, rules):
    return value_matrices(inputs, rules, value_owners(inputs, rules))


def floors(*answers, keys=("extra_floor",)):
    """The offered floors have a mean of 6. The reserved one must not count."""
    news = [new("N", "balcony", floor=1), new("P", floor=11), new("R", floor=40, reserved=True)]
    return project([old("A", floor=2), old("B", "balcony", floor=6)], news, answers, keys)


@pytest.mark.parametrize(("steps", "x"), [({}, 1), ({"floor": 2.0}, 2.5)])
def test_a_graded_characteristic_counts_in_steps_from_the_offered_mean(steps, x):
    new_values, old_values = matrices(floors(says("A", extra_floor=10)), Rules(steps=steps))
    assert new_values[0] == pytest.approx([2000 / 1.1**x, 2000 * 1.1**x])
    assert old_values[0] == pytest.approx([1000 / 1.1 ** (0.8 * x), 1000])


def test_in_the_additive_model_each_step_adds_a_sum():
    rules = Rules(model="additive", reference_price=1000, prices="market")
    new_values, _ = matrices(floors(says("A", extra_floor=10), says("B", extra_floor=4)), rules)
    assert new_values == pytest.approx(np.array([[1970, 2030], [2030, 1970]]))


def test_normalisation_counts_the_steps():
    rules = Rules(steps={"floor": 1.0})
    new_values, _ = matrices(floors(says("A", extra_floor=50)), rules)
    assert new_values[0] == pytest.approx([1000, 4000])


def test_under_market_prices_only_her_difference_counts():
    olds = [old(name) for name in "ABCD"]
    answers = [says("A", balcony=32), says("B", balcony=10), says("C", balcony=-5)]
    inputs = project(olds, [new("N", "balcony"), *map(new, "PQR")], answers)
    new_values, old_values = matrices(inputs, MARKET)
    assert new_values[0] == pytest.approx(2000 * 1.2 ** np.array([0.75, -0.25, -0.25, -0.25]))
    assert old_values[0] == pytest.approx([1000 * 1.2**-0.25] * 4)
    middle_and_silent = [1, 3]
    assert (new_values[middle_and_silent] == 2000).all()
    assert value_owners(inputs, MARKET).common["balcony"] == pytest.approx(10)


def test_the_spread_clips_an_outlier_and_pulls_in_the_rest():
    given = [-10, 0, 5, 20, 900]
    answers = [says(name, balcony=theta) for name, theta in zip("ABCDE", given, strict=True)]
    inputs = project([old(name) for name in "ABCDEF"], [new("N")], answers)
    logs = [math.log1p(theta / 100) for theta in given]
    middle = median(logs)
    d = 1.4826 * median(abs(x - middle) for x in logs)
    pulled = [middle + min(x - middle, 3 * d) * (0.04 / d) ** 2 for x in [*logs, middle]]
    found = value_owners(inputs, Rules(spread=4)).normalised[:, 0]
    assert found == pytest.approx(100 * np.expm1(pulled))


@pytest.mark.parametrize("rules", [Rules(), MARKET])
def test_a_column_that_the_old_apartments_lack_adds_nothing_to_them(rules):
    news = [new(n, quantities={"balcony_area": area}) for n, area in (("N", 5), ("P", 25))]
    answers = [says("A", extra_balcony_area=10), says("B", extra_balcony_area=0)]
    inputs = project([old("A"), old("B")], news, answers, ("extra_balcony_area",))
    new_values, old_values = matrices(inputs, rules)
    assert (old_values == 1000).all()
    assert new_values[0, 1] > 2000


def test_a_recorded_extra_stays_yes_or_no_and_keeps_the_first_format():
    def having(unit, has):
        return replace(unit, characteristics={"extra_floor": has})

    news = [having(new("N"), True), having(new("P", floor=30), False)]
    keys = ("extra_floor",)
    inputs = project([having(old("A"), False)], news, [says("A", extra_floor=10)], keys)
    assert matrices(inputs, Rules())[0][0] == pytest.approx([2200, 2000])
    assert not inputs.is_extended
    assert floors().is_extended


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("extra_area", "needs market prices"),
        ("extra_windows", "needs a step, such as windows=1"),
        ("extra_storage_area", "Apartment N has no figure for “storage_area”"),
    ],
)
def test_a_graded_characteristic_that_cannot_be_valued_is_named(key, message):
    with pytest.raises(ValueError, match=message):
        value_owners(floors(keys=(key,)), Rules())


@pytest.mark.parametrize("rules", [Rules(), MARKET, Rules(model="additive", reference_price=777)])
def test_a_breakdown_adds_up_to_her_value(rules):
    answers = says("A", extra_floor=-13, balcony=21), says("B", extra_floor=3, balcony=2)
    inputs = floors(*answers, keys=("extra_floor", "parking", "balcony"))
    valuations = value_owners(inputs, rules)
    new_values, old_values = value_matrices(inputs, rules, valuations)
    (hers, _his), (before, _) = (
        explain_values(inputs, rules, valuations.normalised, [0, 1], old=is_old)
        for is_old in (False, True)
    )
    assert hers.base + sum(hers.parts.values()) == hers.value == round(new_values[0, 0])
    assert before.base + sum(before.parts.values()) == before.value == round(old_values[0, 0])
    assert hers.parts["extra_floor"] > hers.parts["parking"] == hers.shortlists == 0
    assert hers.parts["balcony"] > 0
