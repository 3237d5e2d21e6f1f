from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from allocation.engine import allocate, lottery_order
from allocation.engine.money import payable_caps, round_payments


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.floats(-1e9, 1e9), min_size=1, max_size=30), st.integers(0, 3))
def test_rounding_sums_to_zero_and_moves_nobody_by_a_unit(amounts, decimals):
    exact = np.array(amounts) - np.mean(amounts)
    rounded = round_payments(exact, np.full(len(exact), np.inf), decimals)
    assert sum(rounded) == 0
    assert {payment.as_tuple().exponent for payment in rounded} == {-decimals}
    assert np.ptp(np.array(rounded, dtype=float) - exact) <= 1.01 * 10.0**-decimals


@pytest.mark.parametrize("seed", range(6))
def test_the_lottery_decides_who_gets_the_odd_cent_of_thirds(seed):
    old = np.tile([100.0, 0, 0], (3, 1))
    plan = allocate(np.zeros((3, 3)), old, seed=seed).plans["min_disproportionality"]
    unlucky = lottery_order(range(3), seed, "old")[-1]
    expected = [Decimal("66.67"), Decimal("-33.33"), Decimal("-33.33")]
    expected[unlucky] -= Decimal("0.01")
    assert plan.payments == expected


def test_float_error_breaks_no_cap():
    exact = np.array([-0.29 - 1e-13, 0.29 + 1e-13])
    assert round_payments(exact, np.array([0.29, np.inf]), 2) == [Decimal("-0.29"), Decimal("0.29")]


def test_amounts_too_large_for_cents_still_sum_to_zero():
    assert sum(round_payments(np.array([1e15 + 1, -1e15]), np.full(2, np.inf), 2)) == 0


def test_a_cap_is_rounded_down_to_the_minor_unit():
    assert payable_caps(np.array([0.29, 10.019, np.inf]), 2).tolist() == [0.29, 10.01, np.inf]
    plan = allocate([[0, 900]] * 2, None, 100.9, decimals=0).plans["min_envy"]
    assert sorted(map(str, plan.payments)) == ["-100", "100"]
