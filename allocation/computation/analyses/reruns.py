"""Solving a project again with other answers, within a bounded effort."""

from typing import Any, NamedTuple

import numpy as np

from allocation.computation.problem import ValuedProject
from projects.apartment_arrays import Floats, Indices
from projects.inputs import Inputs
from projects.rules import Rules
from surveys.valuation.tastes import uses_replies

# Effort is counted in cells of the value matrix, not in seconds, so that equal runs give equal
# analyses.
EFFORT = 40_000_000
# What levelling envy, and fitting payments to caps, add to a cell's cost of 1.
ENVY_COST = 2
CAP_COST = 2
PRICE_LIST_COST = 4
# What the two fits cost for each row, in cells.
REPLIES_COST = 1_500
SHORTLISTS_COST = 6_000


class Rerun(NamedTuple):
    assignment: Indices
    payments: Floats


def studied_plan(rules: Rules) -> str:
    """The plan that binds; `min_envy` stands in for the search, which is too slow to repeat."""
    return "min_envy" if rules.binding_plan == "min_envy_search" else rules.binding_plan


def affordable_reruns(problem: ValuedProject, rules: Rules, inputs: Inputs | None = None) -> int:
    capped = any(cap is not None for cap in problem.caps)
    cost = 1 + ENVY_COST * (studied_plan(rules) == "min_envy") + CAP_COST * capped
    cost += PRICE_LIST_COST * (studied_plan(rules) == "price_list")
    cells = cost * problem.new.size
    if inputs is not None:
        fits = REPLIES_COST * uses_replies(inputs, rules) + SHORTLISTS_COST * bool(inputs.rounds)
        cells += fits * len(problem.old_ids)
    return max(1, EFFORT // cells)


def is_searched(rules: Rules, result: dict[str, Any]) -> bool:
    """Whether the studied plan came from a search, as a price list does when a limit binds."""
    return "lower_bound" in result["plans"][studied_plan(rules)]


def starting_point(
    problem: ValuedProject, rules: Rules, seed: str, result: dict[str, Any]
) -> Rerun:
    """What reruns are compared with. They make no search, so neither does this."""
    if is_searched(rules, result):
        return rerun(problem, rules, seed)
    return Rerun(*problem.read_plan(result["plans"][studied_plan(rules)]))


def rerun(problem: ValuedProject, rules: Rules, seed: str) -> Rerun:
    name = studied_plan(rules)
    plan = problem.solve(seed, plans=(name,), search_steps=0).plans[name]
    return Rerun(np.asarray(plan.assignment), np.array(plan.payments, dtype=float))
