"""The timed runs behind the engine's benchmark."""

import math
import resource
import sys
import time
import warnings
from collections import defaultdict
from typing import Any, NamedTuple
from unittest.mock import patch

import numpy as np

from allocation.benchmark.fairness.scenarios import MIXED_LIMITS
from allocation.computation.made_up import made_up_inputs
from allocation.computation.problem import ValuedProject, pose
from allocation.computation.simulation import Assumptions, SimulatedOwners, made_up_tower
from allocation.engine import Plan, SolverError, allocate, envy_matrix, search
from allocation.engine.assignment import most_valuable
from projects.rules import Rules

KINDS: dict[str, dict[str, Any]] = {
    "varied": {},
    "tower of four types": {"tower": True},
    "40% did not answer": {"silent_share": 0.4},
}
MOST_OWNERS_REPEATED = 200


class Timing(NamedTuple):
    """`seconds` is the engine's, without making the values. The memory is the whole process's."""

    stages: dict[str, float]
    seconds: float
    megabytes: float


def time_plans(
    owners: int, kind: str, cap: float | None = None, plans: tuple[str, ...] | None = None
) -> Timing:
    _warm_up()
    inputs, started = made_up_inputs(owners, **KINDS[kind]), time.process_time()
    problem = pose(inputs, Rules(max_payment=cap))
    valued = {"values": time.process_time() - started}
    runs = [_stages(problem, plans) for _ in range(3 if owners <= MOST_OWNERS_REPEATED else 1)]
    best = min(runs, key=lambda stages: sum(stages.values()))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e6
    return Timing(valued | best, sum(best.values()), megabytes)


def time_baseline(owners: int) -> float:
    """SciPy's assignment, then the envy program with all its rows in PuLP on the bundled CBC."""
    import pulp
    from scipy.optimize import linear_sum_assignment

    problem = pose(made_up_inputs(owners), Rules())
    started = _time_with_children()
    _, assignment = linear_sum_assignment(problem.new, maximize=True)
    envy = envy_matrix(problem.new, problem.old, assignment, np.zeros(owners)).tolist()
    program = pulp.LpProblem("least_envy", pulp.LpMinimize)
    largest = program.add_variable("z")
    payments = [program.add_variable(f"p{row}") for row in range(owners)]
    program += largest
    program += pulp.lpSum(payments) == 0
    for i, j in np.argwhere(~np.eye(owners, dtype=bool)).tolist():
        program += envy[i][j] + payments[j] - payments[i] <= largest
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        program.solve(pulp.PULP_CBC_CMD(msg=False))
    seconds = _time_with_children() - started
    # Held to the same assignment, since the two may break a tie differently.
    same = np.eye(owners, dtype=bool)[assignment]
    ours = allocate(problem.new, problem.old, allowed=same).plans["min_envy"].max_envy
    if abs(largest.value() - ours) > 1:
        raise SolverError(f"The baseline's least envy is {largest.value()}, the engine's {ours}.")
    return seconds


def time_assignments(owners: int) -> tuple[float, float]:
    """The plain solver's time, and the engine's with its prices and its lottery."""
    from scipy.optimize import linear_sum_assignment

    values, rows = pose(made_up_inputs(owners), Rules()).new, np.arange(owners)
    started = time.process_time()
    _, plain = linear_sum_assignment(values, maximize=True)
    halfway = time.process_time()
    ours = most_valuable(values, values.max()).lottery_assignment()
    ended = time.process_time()
    if not math.isclose(values[rows, plain].sum(), values[rows, ours].sum(), rel_tol=1e-13):
        raise SolverError("The two assignments differ in total value.")
    return halfway - started, ended - halfway


def time_search(owners: int, seed: int) -> tuple[float, Plan, float]:
    """The largest envy before the search, the plan after it, and the time."""
    _warm_up()
    problem, started = pose(made_up_inputs(owners, seed), Rules()), time.process_time()
    plans = problem.solve("0", search=True).plans
    return plans["min_envy"].max_envy, plans["min_envy_search"], time.process_time() - started


def time_tower_search(owners: int, seed: int, plain: bool) -> tuple[float, float]:
    """The envy found, and the time, under owners' own limits. `plain` is the uncompiled search."""
    rules = Rules(prices="market", spread=4)
    simulated = SimulatedOwners(
        made_up_tower(owners, seed).inputs, rules, Assumptions(limits=MIXED_LIMITS), seed
    )
    problem = pose(simulated.surveyed(), rules)
    _warm_up()
    with patch.object(search, "can_compile", return_value=not plain):
        started = time.process_time()
        plan = problem.solve("0", search=True).plans["min_envy_search"]
    return plan.max_envy, time.process_time() - started


def _stages(problem: ValuedProject, plans: tuple[str, ...] | None) -> dict[str, float]:
    spent: dict[str, float] = defaultdict(float)
    last = time.process_time()

    def note(stage: str, fraction: float) -> None:
        nonlocal last
        now = time.process_time()
        spent[stage] += now - last
        last = now

    problem.solve("0", plans=plans, progress=note)
    return dict(spent)


def _warm_up() -> None:
    """Load the solvers and compiled loops, as a worker has them after its first large run."""
    values = np.random.default_rng(0).random((2, *[search.LEAST_COMPILED_ROWS] * 2))
    allocate(*values, search=True, search_steps=1)


def _time_with_children() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime
