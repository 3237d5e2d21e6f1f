import re
from decimal import Decimal

import numpy as np
import pytest

from allocation.engine import allocate, cap_curve, measure

NEW = [[1, 2], [3, 5]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"new": [[1, 2], [np.nan, 4]]}, "new[1, 0] is not a finite number"),
        ({"new": [[1, None], [3, 4]]}, "new[0, 1] is not a finite number"),
        ({"new": [[1, 2], [3, ""]]}, "new[1, 1] is not a finite number"),
        ({"new": [[1, 2], [3, 10**400]]}, "new[1, 1] is not a finite number"),
        ({"new": [[1j, 2], [3, 4]]}, "new[0, 0] is not a finite number"),
        ({"old": [[1, -np.inf], [3, 4]]}, "old[0, 1] is not a finite number"),
        ({"new": [[1, 2], [3, 1e200]]}, "new[1, 1] is 1e+200"),
        ({"new": [[1, 2], [3]]}, "of one length"),
        ({"new": []}, "at least one row"),
        ({"new": [1, 2]}, "must be a table"),
        ({"new": [[1], [2]]}, "fewer new apartments (1) than owners (2)"),
        ({"old": [[1, 2]]}, "old must be 2×2"),
        ({"max_payment": -1}, "cannot be negative"),
        ({"max_payment": [0, -5], "old_ids": "AB"}, "max_payment[1] (row B) is -5"),
        ({"max_payment": [np.nan, 0]}, "max_payment[0]"),
        ({"max_payment": "plenty"}, "a number, 'auto' or None"),
        ({"max_payment": [1]}, "must hold 2 caps"),
        ({"max_payment": {0: 500, 1: 900}}, "caps in order"),
        ({"max_payment": {500, 900}}, "caps in order"),
        ({"max_payment": np.array([True, False])}, "max_payment[0]"),
        ({"old_ids": {"A", "B"}}, "old_ids must list 2 ids in order"),
        ({"new_ids": 2}, "new_ids must list 2 ids in order"),
        ({"new": np.ma.masked_equal(NEW, 3)}, "new[1, 0] is not a finite number"),
        ({"allowed": [[1, 1]]}, "the shape of new"),
        ({"allowed": [[1, 1], [2, 1]]}, "allowed[1, 0] must be true or false"),
        ({"old_ids": ["A", "A"]}, "'A' more than once"),
        ({"new_ids": ["A"]}, "new_ids must hold 2 ids"),
        ({"decimals": -1}, "decimals"),
        ({"plans": ["best"]}, "plans must name"),
        ({"search_steps": -1}, "search_steps"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        allocate(**{"new": NEW, "old": None, **arguments})


@pytest.mark.parametrize(
    ("assignment", "payments", "message"),
    [
        ([0, 0], [0, 0], "more than one row"),
        ([0, -1], [0, 0], "assignment[1] is -1"),
        ([0], [0, 0], "2 column indices"),
        ([0, 1], [0], "2 amounts"),
        ([0, 1], [0, np.nan], "payments[1]"),
    ],
)
def test_a_bad_plan_is_not_measured(assignment, payments, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        measure(NEW, None, assignment, payments)


def test_a_curve_needs_two_points():
    with pytest.raises(ValueError, match="points"):
        cap_curve(NEW, None, points=1)


@pytest.mark.parametrize("cap", [Decimal(1), np.int64(1), np.array(1.0), (1, 1), np.ones(2)])
def test_any_kind_of_number_will_do(cap):
    plan = allocate([[Decimal(0), Decimal(9)]] * 2, None, cap).plans["min_envy"]
    assert sorted(plan.payments) == [-1, 1]
