"""The results of Klein Elmalem, Gonen and Segal-Halevi (arXiv 2504.16852), by their numbers."""

import numpy as np
import pytest

from allocation.engine import allocate, envy_matrix, measure
from tests.allocation.engine import plain
from tests.allocation.engine.instances import amounts, instance

CLOSE = 1e-6
pytestmark = pytest.mark.parametrize("seed", range(25))


def square(seed, rows=None):
    return instance(seed, rows=rows or 2 + seed % 3, spare=0)[:2]


def plans(new, old, allowed=None):
    return allocate(new, old, allowed=allowed, decimals=8).plans.values()


def forced(new, old, seed):
    """Both plans for a random assignment, which need not be the most valuable."""
    chosen = np.random.default_rng(seed).permutation(len(old))
    return plans(new, old, np.eye(len(old), dtype=bool)[chosen])


def test_3_1_envy_free_payments_exist_unless_a_cycle_or_a_permutation_gains(seed):
    new, old = square(seed)
    _, plan = forced(new, old, seed)
    gains = new[:, plan.assignment] - old
    best = max(plain.welfare(gains, one) for one in plain.assignments(range(len(old)), len(old)))
    no_cycle_gains = plain.largest_cycle_mean(plain.envy_graph(new, old, plan.assignment)) <= CLOSE
    assert plan.envy_free == no_cycle_gains == (best <= gains.trace() + CLOSE)


def test_3_2a_no_negative_cycle_among_old_apartments_allows_envy_freeness(seed):
    new, old = square(seed)
    # Each owner thinks less of her own old apartment than of any other.
    np.fill_diagonal(old, old.min(axis=1))
    assert allocate(new, old).plans["min_envy"].envy_free


def test_3_2b_agreed_old_values_allow_envy_freeness(seed):
    new, old = square(seed, rows=9)
    assert allocate(new, np.tile(old[0], (9, 1))).plans["min_envy"].envy_free


def test_3_7_the_least_envy_is_the_largest_cycle_mean(seed):
    new, old = square(seed)
    _, plan = forced(new, old, seed)
    graph = plain.envy_graph(new, old, plan.assignment)
    assert plan.max_envy == pytest.approx(plain.largest_cycle_mean(graph), abs=CLOSE)
    cycle = plan.critical_cycle
    assert graph[cycle, np.roll(cycle, -1)].mean() == pytest.approx(plan.max_envy, abs=CLOSE)
    left = envy_matrix(new, old, plan.assignment, plan.payments)
    assert left[cycle, np.roll(cycle, -1)] == pytest.approx(plan.max_envy, abs=CLOSE)


def test_4_1a_envy_free_is_proportional(seed):
    new, old = square(seed)
    _, plan = plans(new, np.zeros_like(old))
    assert plan.envy_free
    assert plan.proportional


def test_4_1b_for_two_proportional_is_envy_free(seed):
    for plan in plans(*square(seed, rows=2)):
        assert plan.envy == pytest.approx(2 * plan.disproportionality)
        assert plan.envy_free == plan.proportional


def test_4_2_payments_bring_everyone_to_the_mean_disproportionality(seed):
    new, old = square(seed)
    plan, _ = forced(new, old, seed)
    unpaid = measure(new, old, plan.assignment, [0] * len(old)).disproportionality
    assert plan.disproportionality == pytest.approx(unpaid.mean(), abs=CLOSE)
    assert amounts(plan) == pytest.approx(unpaid - unpaid.mean(), abs=CLOSE)


def test_4_3_and_4_4_the_most_valuable_assignment_decides_proportionality(seed):
    new, old = square(seed)
    options = plain.assignments(range(len(old)), len(old))
    least = min(plain.envy_graph(new, old, one).mean() for one in options)
    result = allocate(new, old, decimals=8)
    plan = result.plans["min_disproportionality"]
    assert plan.max_disproportionality == pytest.approx(least, abs=CLOSE)
    assert result.proportional_exists == (least <= CLOSE)
