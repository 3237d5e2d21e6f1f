import hashlib
from collections import Counter

import numpy as np
import pytest

from allocation.engine import allocate, lottery_order
from tests.allocation.engine.instances import instance


def test_the_order_is_that_of_the_hashes():
    ids = ["007", "7", "דירה 3", "3/7"]
    tickets = [hashlib.sha256(f"s:new:{ids[i]}".encode()).hexdigest() for i in range(4)]
    assert [tickets[i] for i in lottery_order(ids, "s", "new")] == sorted(tickets)
    assert lottery_order(range(9), 5, "old") == lottery_order("012345678", "5", "old")
    with pytest.raises(ValueError, match="kind"):
        lottery_order(ids, 0, "other")


@pytest.mark.parametrize("seed", range(20))
def test_the_order_of_rows_and_columns_decides_nothing(seed):
    new, old, caps, _ = instance(seed, rows=8)
    random = np.random.default_rng(seed)
    rows, columns = random.permutation(8), random.permutation(new.shape[1])
    straight = allocate(new, old, caps)
    shuffled = allocate(
        new[rows][:, columns], old[rows][:, rows], caps[rows], None, 0, rows, columns
    )
    for one, other in zip(straight.plans.values(), shuffled.plans.values(), strict=True):
        assert [one.assignment[row] for row in rows] == columns[other.assignment].tolist()
        assert [one.payments[row] for row in rows] == other.payments


def test_everyone_has_a_like_chance_in_a_tie_that_float_error_blurs():
    # All three assignments of the dearest flat are equal, but for the rounding of these sums.
    new = np.array([0.1, 1e6 / 3, 2e6 / 7])[:, None] + [1e6 / 9, 3e6 / 11, 5e6 / 13]
    plans = (
        allocate(new, None, seed=seed, plans=["min_disproportionality"]) for seed in range(150)
    )
    winners = Counter(one.plans["min_disproportionality"].assignment.index(2) for one in plans)
    assert min(winners[row] for row in range(3)) > 30
