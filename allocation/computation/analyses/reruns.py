"""Solving a project again with other answers, within a bounded effort."""

from typing import NamedTuple

import numpy as np

from allocation.computation.problem import ValuedProject
from projects.apartment_arrays import Floats, Indices
from projects.rules import Rules

# Effort is counted in cells of the value matrix, not in seconds, so that equal runs give equal
# analyses.
EFFORT = 40_000_000
# What levelling envy, and fitting payments to caps, add to a cell's cost of 1.
ENVY_COST = 2
CAP_COST = 2


class Rerun(NamedTuple):
    assignment: Indices
    payments: Floats


def studied_plan(rules: Rules) -> str:
    """The plan that binds; `min_envy` stands in for the search, which is too slow to repeat."""
    return "min_envy" if rules.binding_plan == "min_envy_search" else rules.binding_plan


def affordable_reruns(problem: ValuedProject, rules: Rules) -> int:
    capped = any(cap is not None for cap in problem.caps)
    cost = 1 + ENVY_COST * (studied_plan(rules) == "min_envy") + CAP_COST * capped
    return max(1, EFFORT // (cost * problem.new.size))


def rerun(problem: ValuedProject, rules: Rules, seed: str) -> Rerun:
    name = studied_plan(rules)
    plan = problem.solve(seed, plans=(name,)).plans[name]
    return Rerun(np.asarray(plan.assignment), np.array(plan.payments, dtype=float))
