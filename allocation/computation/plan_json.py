"""One plan as the published JSON writes it."""

from typing import Any, NotRequired, TypedDict

from allocation.computation.figures import amount
from allocation.computation.problem import ValuedProject
from allocation.engine import Plan


class Headline(TypedDict):
    welfare: float
    max_disproportionality: float
    max_envy: float
    proportional: bool
    envy_free: bool


class Row(TypedDict):
    old: str
    owner: str
    new: str
    payment: str  # an exact decimal; above zero, she receives it
    improvement: float
    disproportionality: float
    envy: float
    credit: NotRequired[str]  # in a price list, where payment = credit − price


def plan_json(problem: ValuedProject, plan: Plan) -> dict[str, Any]:
    written = {
        **headline(plan, problem.decimals),
        "critical_cycle": [problem.old_ids[row] for row in plan.critical_cycle],
        "fully_levelled": plan.fully_levelled,
        "levels": plan.levels,
    }
    if plan.lower_bound is not None:
        written["lower_bound"] = amount(plan.lower_bound, problem.decimals)
        written["proven_optimal"] = bool(plan.proven_optimal)
    rows, money = rows_json(problem, plan), f"z.{problem.decimals}f"
    if plan.prices is not None and plan.credits is not None:
        written["prices"] = {problem.new_ids[a]: f"{x:{money}}" for a, x in plan.prices.items()}
        written["lie_bound"] = None if plan.lie_bound is None else f"{plan.lie_bound:{money}}"
        for row, credit in zip(rows, plan.credits, strict=True):
            row["credit"] = f"{credit:{money}}"
    return written | {"rows": rows}


def headline(plan: Plan, decimals: int) -> Headline:
    return {
        "welfare": amount(plan.welfare, decimals),
        "max_disproportionality": amount(plan.max_disproportionality, decimals),
        "max_envy": amount(plan.max_envy, decimals),
        "proportional": bool(plan.proportional),
        "envy_free": bool(plan.envy_free),
    }


def rows_json(problem: ValuedProject, plan: Plan) -> list[Row]:
    decimals = problem.decimals
    return [
        {
            "old": old_id,
            "owner": problem.owners[row],
            "new": problem.new_ids[plan.assignment[row]],
            "payment": f"{plan.payments[row]:z.{decimals}f}",
            "improvement": amount(plan.improvement[row], decimals),
            "disproportionality": amount(plan.disproportionality[row], decimals),
            "envy": amount(plan.envy[row], decimals),
        }
        for row, old_id in enumerate(problem.old_ids)
    ]
