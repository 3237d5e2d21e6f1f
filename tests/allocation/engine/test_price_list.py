from decimal import Decimal
from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog

from allocation.engine import allocate
from allocation.engine.envy_free_prices import shortest_paths
from allocation.engine.progress import silent
from tests.allocation.engine import plain
from tests.allocation.engine.instances import amounts, building, instance


def agreed(old):
    return np.tile(old[0], (len(old), 1))


def priced(*arguments, **options):
    return allocate(*arguments, plans=["price_list"], **options).plans["price_list"]


def check_sums(plan, old, total):
    assert sum(plan.payments) == 0
    assert sum(plan.prices.values()) == sum(plan.credits)
    assert float(sum(plan.credits)) == pytest.approx(total, abs=0.0051)
    for payment, credit, column in zip(plan.payments, plan.credits, plan.assignment, strict=True):
        assert payment == credit - plan.prices[column]
    assert np.ptp(np.array(plan.credits, dtype=float) - old[0]) < 0.02


def test_two_owners_split_the_difference_between_their_values():
    plan = priced([[700, 300], [500, 500]], [[100, 200]] * 2, base_prices=[550, 450])
    assert plan.prices == {0: Decimal(600), 1: Decimal(400)}
    assert (plan.credits, plan.payments, plan.lie_bound) == ([450, 550], [-150, 150], 100)


@pytest.mark.parametrize("seed", range(20))
def test_each_owner_is_equally_far_from_her_best_envy_free_payment(seed):
    new, old, _, _ = instance(seed, rows=2 + seed % 6, spare=0)
    old, size = agreed(old), len(old)
    plan = priced(new, old, decimals=6)
    envy, unit = plain.envy_graph(new, old, plan.assignment), np.eye(size)
    differences = (unit[None, :] - unit[:, None]).reshape(-1, size)
    most = [
        -linprog(-row, differences, -envy.ravel(), [[1] * size], [0], (None, None)).fun
        for row in unit
    ]
    assert most - amounts(plan) == pytest.approx(plan.lie_bound, abs=1e-5)
    assert plan.envy_free
    check_sums(plan, old, new.mean(axis=0).sum())


@pytest.mark.parametrize("seed", range(3))
def test_no_lie_beats_the_bound_and_some_lie_reaches_it(seed):
    random = np.random.default_rng(seed)
    new, old = random.integers(0, 6, (3, 3)).astype(float), agreed(random.random((3, 3)))
    honest, gains = priced(new, old, decimals=6), []
    # Adding a constant to her values changes nothing, so these are all lies on the grid.
    for lie in product(np.arange(-5, 6) + 0.001, np.arange(-5, 6) - 0.002, [0]):
        for row in range(3):
            told = new.copy()
            told[row] = lie
            plan = priced(told, old, decimals=6)
            true = new[row, plan.assignment[row]] - old[row, row] + float(plan.payments[row])
            gains.append(true - honest.improvement[row])
    assert honest.lie_bound - 0.01 <= max(gains) <= honest.lie_bound + 1e-5


@pytest.mark.parametrize("steps", [1, 40])
@pytest.mark.parametrize("seed", range(40))
def test_under_limits_it_has_the_least_envy_of_the_most_proportional_plans(seed, steps):
    new, old, caps, allowed = instance(seed, rows=2 + seed % 4)
    old = agreed(old)
    plan = priced(new, old, caps, allowed, decimals=6, search_steps=steps)
    options = list(plain.assignments(sorted(plan.assignment), len(old), allowed))
    levels = plain.least_levels(new, old, options, caps)
    level = max(levels.min(), 0) + 1e-9
    fair = [one for one, least in zip(options, levels, strict=True) if least <= level]
    room = [level - plain.envy_graph(new, old, one).mean(axis=1) for one in fair]
    least = plain.least_envies(new, old, fair, np.minimum(caps, room)[:, None]).min()
    assert plan.assignment in fair
    assert plan.max_disproportionality <= level + 1e-5
    assert (amounts(plan) >= -caps).all()
    check_sums(plan, old, new.mean(axis=0)[plan.assignment].sum())
    if plan.lower_bound is None:
        assert plan.envy_free
        assert (plan.lie_bound is None) == (new.shape[1] > len(old))
    else:
        assert plan.max_envy == pytest.approx(least, abs=1e-4)
        assert (plan.proven_optimal, plan.lie_bound, plan.warnings) == (True, None, ())


@pytest.mark.parametrize("seed", range(4))
def test_owners_with_equal_values_trade_places_to_keep_a_limit(seed):
    plan = priced([[700, 300]] * 2, None, [0, None], seed=seed)
    assert (plan.assignment, plan.payments, plan.lie_bound) == ([1, 0], [200, -200], 0)


def test_a_larger_project_under_mixed_limits_stays_proportional():
    new, old = building(30)
    old, caps = agreed(old), np.resize([0, 100_000, 300_000, np.inf], 30)
    start, plan = (priced(new, old, caps, search_steps=steps) for steps in (0, 600))
    assert plan.proportional
    assert plan.lower_bound <= plan.max_envy < start.max_envy
    assert (amounts(plan) >= -caps).all()
    check_sums(plan, old, new.mean(axis=0).sum())


def test_shortest_paths_through_clusters_and_ties_match_floyd_and_warshall():
    random = np.random.default_rng(0)
    cluster = random.integers(0, 3, 90)
    lengths = random.integers(0, 50, (90, 90)) + 1000.0 * (cluster != cluster[:, None])
    np.fill_diagonal(lengths, 0)
    plainly = lengths
    for via in range(90):
        plainly = np.minimum(plainly, plainly[:, via, None] + plainly[via])
    assert (shortest_paths(lengths, 1e-9, silent) == plainly).all()


def test_it_refuses_old_values_that_differ_and_prices_that_do_not_fit():
    with pytest.raises(ValueError, match="agreed old values"):
        priced(*building(3))
    with pytest.raises(ValueError, match="base_prices must list 2 amounts"):
        priced([[1, 2], [2, 1]], None, base_prices=[1])
