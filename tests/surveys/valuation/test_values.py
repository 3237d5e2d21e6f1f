from dataclasses import replace

import numpy as np
import pytest

from allocation.computation.made_up import made_up_inputs
from projects.rules import Rules
from surveys.valuation import agreed_old_values, owner_values, value_matrices, value_owners
from tests.surveys.valuation.small import new, old, project, says

TWO = project(
    [old("B", appraised_value=900), old("A", "balcony", appraised_value=1200)],
    [new("Y", "balcony", "parking"), new("X"), new("P", price=None, reserved=True)],
    [says("A", balcony=10, parking=20), says("B", balcony=30, parking=-10)],
)


def matrices(inputs, **rules):
    rules = Rules(**rules)
    return value_matrices(inputs, rules, value_owners(inputs, rules))


@pytest.mark.parametrize(
    ("rules", "expected_new", "expected_old"),
    [
        ({}, [[2000, 2640], [2000, 2340]], [[1100, 1000], [1300, 1000]]),
        ({"old_values": "median"}, [[2000, 2640], [2000, 2340]], [[1200, 1000]] * 2),
        ({"old_values": "appraised"}, [[2000, 2640], [2000, 2340]], [[1200, 900]] * 2),
        (
            {"model": "additive", "reference_price": 500},
            [[2000, 2150], [2000, 2100]],
            [[1050, 1000], [1150, 1000]],
        ),
    ],
)
def test_values_by_hand(rules, expected_new, expected_old):
    np.testing.assert_allclose(matrices(TWO, **rules), [expected_new, expected_old])


def test_an_owner_of_two_apartments_has_two_rows_and_two_votes_in_the_median():
    inputs = replace(TWO, old=(*TWO.old, old("C", owner="B")))
    new_values, old_values = matrices(inputs, old_values="median")
    assert new_values[1].tolist() == new_values[2].tolist()
    assert old_values[:, 0] == pytest.approx([1300] * 3)


def test_floor_and_price_follow_the_rules_unless_recorded():
    news = [new("X", price=None), new("Y", price=None, price_per_sqm=20, floor=2)]
    inputs = project([old("A")], news, [says("A", high_floor=10)], keys=("high_floor",))
    assert matrices(inputs, price_per_sqm=10, high_floor=3)[0][0] == pytest.approx([990, 1800])


def test_a_missing_price_or_appraisal_is_named():
    with pytest.raises(ValueError, match="Apartment X has neither a price"):
        matrices(project([old("A")], [new("X", price=None)]))
    with pytest.raises(ValueError, match="Old apartment A has no appraised value"):
        matrices(project([old("A")], [new("X")]), old_values="appraised")


@pytest.mark.parametrize("model", ["multiplicative", "additive"])
@pytest.mark.parametrize("old_values", ["own", "median", "appraised"])
def test_one_owners_row_is_her_row_of_the_matrices(model, old_values):
    inputs, rules = made_up_inputs(12, spare=2), Rules(model=model, old_values=old_values)
    valuations = value_owners(inputs, rules)
    hers = dict(zip(valuations.characteristics, valuations.normalised[7], strict=True))
    for agreed in (None, agreed_old_values(inputs, rules)):
        rows = owner_values(inputs, rules, hers, agreed)
        for row, matrix in zip(rows, value_matrices(inputs, rules, valuations), strict=True):
            np.testing.assert_allclose(row, matrix[7], rtol=1e-13)


def test_order_changes_no_bit_and_equal_answers_tie_exactly():
    inputs = made_up_inputs(37, tower=True, silent_share=0.4)
    backwards = replace(inputs, **{name: value[::-1] for name, value in vars(inputs).items()})
    assert np.array_equal(matrices(inputs), matrices(backwards))
    assert len(np.unique(matrices(inputs)[0], axis=0)) == len(inputs.answers) + 1
