"""Solving a project again with other answers, within a bounded effort."""

from typing import NamedTuple

import numpy as np

from allocation.computation.problem import Problem
from projects.rules import Rules
from surveys.valuation.arrays import Floats, Indices

# Effort is counted in cells of the value matrix, not in seconds, so that equal runs give equal
# analyses. This much is roughly half a minute.
EFFORT = 60_000_000
# How much more a cell costs when envy is levelled, and when payments are capped.
ENVY_COST = 10
CAP_COST = 20


class Rerun(NamedTuple):
    assignment: Indices
    payments: Floats


def studied_plan(rules: Rules) -> str:
    """The plan that binds; `min_envy` stands in for the search, which is too slow to repeat."""
    return "min_envy" if rules.binding_plan == "min_envy_search" else rules.binding_plan


def affordable_reruns(problem: Problem, rules: Rules) -> int:
    cost = problem.new.size
    if studied_plan(rules) == "min_envy":
        cost *= ENVY_COST
    if any(cap is not None for cap in problem.caps):
        cost *= CAP_COST
    return max(1, EFFORT // cost)


def rerun(problem: Problem, rules: Rules, seed: str) -> Rerun:
    name = studied_plan(rules)
    plan = problem.solve(seed, plans=(name,)).plans[name]
    return Rerun(np.asarray(plan.assignment), np.array(plan.payments, dtype=float))
