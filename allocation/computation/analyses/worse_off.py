"""Owners who end worse off than before, by their own values."""

from dataclasses import replace
from typing import Any, TypedDict

import numpy as np

from allocation.computation.figures import amount, forgiven
from allocation.computation.problem import pose
from allocation.engine.progress import Progress
from projects.inputs import Inputs, ValueTable
from projects.rules import Rules

# A price list needs agreed old values, and plays no part in valuing.
NO_PRICE_LIST: dict[str, Any] = {"binding_plan": "min_envy", "price_list": False, "rounds": 0}


class Loss(TypedDict):
    old: str
    owner: str
    new: str
    payment: str
    improvement: float  # below zero
    owner_improvement: float  # over all her apartments: it may be above zero


class WorseOff(TypedDict):
    plans: dict[str, list[Loss]]  # for each plan of the run, the largest loss first


def worse_off(
    inputs: Inputs | ValueTable,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> WorseOff:
    """Her old apartment counts at her own value, even where the plans use an agreed one."""
    own = replace(rules, old_values="own", share="equal", **NO_PRICE_LIST)
    problem = pose(inputs, own)
    _owners, owner_of_row = np.unique(problem.owners, return_inverse=True)
    plans: dict[str, list[Loss]] = {}
    for name, plan in result["plans"].items():
        assignment, payments = problem.read_plan(plan)
        gains = problem.improvement(assignment, payments)
        totals = np.bincount(owner_of_row, weights=gains)[owner_of_row]
        losses: list[Loss] = [
            {
                "old": row["old"],
                "owner": row["owner"],
                "new": row["new"],
                "payment": row["payment"],
                "improvement": amount(gain, problem.decimals),
                "owner_improvement": amount(total, problem.decimals),
            }
            for row, gain, total in zip(plan["rows"], gains, totals, strict=True)
            if gain < -forgiven(problem.decimals)
        ]
        plans[name] = sorted(losses, key=lambda loss: loss["improvement"])
    return {"plans": plans}
