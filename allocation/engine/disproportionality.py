"""The plan of least disproportionality, with or without caps, and the cap `auto`.

All problems here are square: the apartments to be used have been picked.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from allocation.engine.arrays import Floats, Indices
from allocation.engine.assignment import Optimum, most_valuable
from allocation.engine.problem import Problem
from allocation.engine.progress import Report, part

# How far below the optimum a level is refuted: clear of float error, within the verifier's margin.
REFUTED_SLACKS = 3


@dataclass(frozen=True)
class Refutation:
    """Prices which show that no assignment can pay its way at `at`, a level or a cap."""

    at: float
    prices: Floats


@dataclass(frozen=True)
class LevelPlan:
    """`refutation` is None when no cap binds, so that all rows are level."""

    assignment: Indices
    payments: Floats
    level: float
    refutation: Refutation | None


def least_disproportionality(problem: Problem, best: Indices, report: Report) -> LevelPlan:
    """Algorithm 1 on `best`, the most valuable assignment; or the optimum under caps that bind."""
    share, floors = _shares(problem), -problem.caps
    rows = np.arange(problem.size)

    def plan_for(assignment: Indices, refutation: Refutation | None = None) -> LevelPlan:
        shortfall = share - problem.new[rows, assignment]
        level = _least_shift(shortfall, floors)
        return LevelPlan(assignment, np.maximum(shortfall - level, floors), level, refutation)

    def solve_at(level: float) -> Optimum:
        bills = np.minimum(problem.new - (share - level)[:, None], problem.caps[:, None])
        return most_valuable(problem.where_allowed(bills), problem.scale)

    uncapped = float(np.mean(share - problem.new[rows, best]))
    if (share - problem.new[rows, best] - uncapped >= floors).all():
        return plan_for(best)
    level, refutation = _least_attainable(
        solve_at,
        lambda assignment: plan_for(assignment).level,
        (uncapped, plan_for(best).level),
        REFUTED_SLACKS * problem.slack,
        part(report, 0, 0.8),
    )
    attaining = np.where(solve_at(level).tight_pairs(), problem.new, -np.inf)
    richest = most_valuable(attaining, problem.scale, part(report, 0.9, 1))
    return plan_for(richest.lottery_assignment(), refutation)


def smallest_proportional_cap(
    problem: Problem, best: Indices, report: Report
) -> tuple[int | None, Refutation | None]:
    """The least whole cap on the `auto` rows that allows level zero, and why one less does not."""
    share, automatic = _shares(problem), problem.automatic
    rows = np.arange(problem.size)

    def cap_for(assignment: Indices) -> float:
        due = np.maximum(share - problem.new[rows, assignment], -problem.caps)
        spare = problem.slack - due[~automatic].sum()
        cap = _least_shift(np.zeros(automatic.sum()), due[automatic], spare)
        return max(float(np.ceil(cap)), 0.0)

    def solve_at(cap: float) -> Optimum:
        caps = problem.with_common_cap(cap).caps
        bills = np.minimum(problem.new - share[:, None], caps[:, None])
        return most_valuable(problem.where_allowed(bills), problem.scale)

    enough = cap_for(best)
    if enough == math.inf and np.isfinite(problem.caps).any():
        enough = cap_for(solve_at(math.inf).assignment)
    if enough == math.inf:
        return None, None
    if enough > 0:
        enough = min(enough, cap_for(solve_at(0).assignment))
    if enough == 0:
        return 0, None
    cap, refutation = _least_attainable(solve_at, cap_for, (0, enough), 1, report)
    return int(cap), refutation


def _shares(problem: Problem) -> Floats:
    """What a row's new apartment and payment must be worth for it to be exactly proportional."""
    return problem.new.mean(axis=1) - problem.old.mean(axis=1) + problem.old.diagonal()


def _least_shift(amounts: Floats, floors: Floats, budget: float = 0.0) -> float:
    """The least t with Σ max(amount − t, floor) ≤ budget; infinite if there is none."""
    if floors.sum() > budget:
        return math.inf
    # The rows above their floors are always the first k in this order; t must suit every k.
    order = np.argsort(floors - amounts, kind="stable")
    at_floor = np.append(np.cumsum(floors[order][:0:-1])[::-1], 0.0)
    totals = np.cumsum(amounts[order]) + at_floor - budget
    return float((totals / np.arange(1, len(order) + 1)).max())


def _least_attainable(
    solve_at: Callable[[float], Optimum],
    least_for: Callable[[Indices], float],
    bracket: tuple[float, float],
    step: float,
    report: Report,
) -> tuple[float, Refutation]:
    """The least level or cap that some assignment attains, and a refutation one `step` below.

    The assignment that collects most at a trial point attains that point if any does. Newton
    steps try just below the best known; bisection joins in where they crawl, as at zero caps.
    """
    low, high = bracket
    gains = [math.inf]
    while True:
        report(1 - 0.8 ** (len(gains) - 1))
        crawling = len(gains) > 2 and gains[-1] > gains[-2] / 2
        halving = crawling and high - low > 4 * step
        trial = high - step * (math.floor((high - low) / step / 2) if halving else 1)
        optimum = solve_at(trial)
        attained = least_for(optimum.assignment)
        if attained > trial + step / 2:
            if not halving:
                return min(high, attained), Refutation(trial, optimum.prices)
            low = trial
        gains.append(max(high - attained, 0))
        high = min(high, attained)
