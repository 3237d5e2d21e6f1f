"""The plan of least disproportionality, with or without caps, and the cap `auto`.

All problems here are square: the apartments to be used have been picked.
"""

import math
from dataclasses import dataclass

import numpy as np

from allocation.engine.arrays import Floats, Indices
from allocation.engine.assignment import Optimum, most_valuable
from allocation.engine.attainable import Collector, Refutation, least_attainable, least_shift
from allocation.engine.problem import OrderedProblem
from allocation.engine.progress import Report, part

# How far below the optimum a level is refuted: clear of float error, within the verifier's margin.
REFUTED_SLACKS = 3


@dataclass(frozen=True)
class LevelPlan:
    """`refutation` is None when no cap binds, so that all rows are level."""

    assignment: Indices
    payments: Floats
    level: float
    refutation: Refutation | None


def least_disproportionality(problem: OrderedProblem, best: Indices, report: Report) -> LevelPlan:
    """Algorithm 1 on `best`, the most valuable assignment; or the optimum under caps that bind."""
    share, floors = problem.shares, -problem.caps
    rows, collector = np.arange(problem.size), Collector(problem, report)

    def plan_for(assignment: Indices, refutation: Refutation | None = None) -> LevelPlan:
        shortfall = share - problem.new[rows, assignment]
        level = least_shift(shortfall, floors)
        return LevelPlan(assignment, np.maximum(shortfall - level, floors), level, refutation)

    def solve_at(level: float) -> Optimum:
        return collector.most(share - level, problem.caps)

    uncapped = float(np.mean(share - problem.new[rows, best]))
    if (share - problem.new[rows, best] - uncapped >= floors).all():
        return plan_for(best)
    near = min(plan_for(one).level for one in (best, solve_at(uncapped).assignment))
    level, refutation = least_attainable(
        solve_at,
        lambda assignment: plan_for(assignment).level,
        (uncapped, near),
        REFUTED_SLACKS * problem.slack,
        part(report, 0, 0.8),
    )
    attaining = np.where(solve_at(level).tight_pairs(), problem.new, -np.inf)
    richest = most_valuable(attaining, problem.scale, part(report, 0.9, 1))
    return plan_for(richest.lottery_assignment(), refutation)


def smallest_proportional_cap(
    problem: OrderedProblem, best: Indices, report: Report
) -> tuple[int | None, Refutation | None]:
    """The least whole cap on the `auto` rows that allows level zero, and why one less does not."""
    share, automatic = problem.shares, problem.automatic
    rows, collector = np.arange(problem.size), Collector(problem, report)

    def cap_for(assignment: Indices) -> float:
        due = np.maximum(share - problem.new[rows, assignment], -problem.caps)
        spare = min(problem.slack, 10.0**-problem.decimals) - due[~automatic].sum()
        cap = least_shift(np.zeros(automatic.sum()), due[automatic], spare)
        return max(float(np.ceil(cap)), 0.0)

    def solve_at(cap: float) -> Optimum:
        return collector.most(share, problem.with_common_cap(cap).caps)

    enough = cap_for(best)
    if enough == math.inf and np.isfinite(problem.caps).any():
        enough = cap_for(solve_at(math.inf).assignment)
    if enough == math.inf:
        return None, None
    if enough > 0:
        enough = min(enough, cap_for(solve_at(0).assignment))
    if enough == 0:
        return 0, None
    cap, refutation = least_attainable(solve_at, cap_for, (0, enough), 1, report)
    return int(cap), refutation
