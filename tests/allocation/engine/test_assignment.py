"""The fast paths, which begin at a hundred rows, against the solver on its own."""

import threading

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from allocation.engine import SolverError, allocate, assignment, attainable, progress
from allocation.engine.assignment import most_valuable
from tests.allocation.engine.instances import building, instance


def hard_cases():
    new, _ = building(120, spare=30)
    yield new
    yield new[:, :120]
    yield new[np.minimum(np.arange(120), 70)]
    yield new[np.minimum(np.arange(120), 70), :120]
    yield new[:, np.arange(130) % 4]
    yield np.zeros((100, 100))
    # A staircase of promises, which drives the prices far beyond the values.
    yield np.where(np.tri(100, k=1, dtype=bool), np.eye(100, k=1) * 1e6 + new[:100, :100], -np.inf)
    yield np.where(np.tri(100, dtype=bool), (1 - np.eye(100)) * 1e7 + new[:100, :100], -np.inf)
    for seed in range(20):
        values, _, _, allowed = instance(seed, rows=100, spare=seed % 2 * 6 * seed)
        yield values if allowed is None else np.where(allowed, values, -np.inf)


@pytest.mark.parametrize("values", list(hard_cases()))
def test_the_total_is_the_plain_solvers_and_the_prices_prove_it(values):
    optimum = most_valuable(values, max(values.max(), 1))
    chosen = optimum.lottery_assignment()
    best = values[linear_sum_assignment(values, maximize=True)].sum()
    assert len(set(chosen)) == len(values)
    assert values[np.arange(len(values)), chosen].sum() == pytest.approx(best, rel=1e-13)
    assert optimum.prices.min() >= 0
    bound = optimum.prices.sum() + (values - optimum.prices).max(axis=1).sum()
    assert bound == pytest.approx(best, rel=1e-12)


@pytest.mark.parametrize("cap", [0, 30_000, "auto"])
def test_sampled_prices_change_no_optimum(cap, monkeypatch):
    new, old = building(40)
    allowed = np.random.default_rng(0).random(new.shape) < 0.5
    plain = allocate(new, old, cap, allowed)
    monkeypatch.setattr(attainable, "LEAST_SAMPLED_ROWS", 6)
    sampled = allocate(new, old, cap, allowed)
    assert sampled.auto_cap == plain.auto_cap
    assert sampled.plans["min_envy"].payments == plain.plans["min_envy"].payments


def test_a_solver_that_returns_a_poorer_assignment_fails_the_run(monkeypatch):
    monkeypatch.setattr(assignment, "_solve", lambda costs, _: np.arange(len(costs)))
    with pytest.raises(SolverError, match="not the most valuable"):
        allocate(*building(6))


def test_a_long_call_is_reported_on_and_its_answer_or_error_comes_back(monkeypatch):
    monkeypatch.setattr(progress, "HEARTBEAT_SECONDS", 0.001)
    reported = threading.Event()
    assert progress.while_reporting(lambda: reported.wait(30), lambda _: reported.set())
    with pytest.raises(ZeroDivisionError):
        progress.while_reporting(lambda: 1 / 0, progress.silent)
