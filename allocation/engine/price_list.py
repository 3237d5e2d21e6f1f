"""The plan `price_list`: a price for each new apartment, and a credit for each old one."""

import math
from dataclasses import replace
from decimal import Decimal
from typing import Any

import numpy as np

from allocation.engine.arrays import Floats, Indices
from allocation.engine.candidate import judge
from allocation.engine.disproportionality import LevelPlan
from allocation.engine.envy_free_prices import least_manipulable
from allocation.engine.finished_plans import envy_plan, rounded_plan, search_plan
from allocation.engine.measures import Plan
from allocation.engine.money import round_payments
from allocation.engine.problem import NOISE, OrderedProblem
from allocation.engine.progress import Report, part
from allocation.engine.search import Finding, plain_bound, search_assignments


def check_agreed(problem: OrderedProblem) -> None:
    if np.ptp(problem.old, axis=0).max() > NOISE * problem.scale:
        raise ValueError("A price list needs agreed old values, but the rows of old differ.")


def price_list_plan(
    problem: OrderedProblem,
    best: Indices,
    fairest: LevelPlan,
    base_prices: Floats,
    steps: int | None,
    report: Report,
) -> tuple[Plan, dict[str, Any]]:
    """The plan and its proof. `base_prices` covers spare apartments too, in the caller's order."""
    report(0)
    if free := least_manipulable(problem, best, part(report, 0, 0.1)):
        bound = free.lie_bound if len(base_prices) == problem.size else None
        plan = replace(rounded_plan(problem, free.assignment, free.payments), lie_bound=bound)
        proof = {"level": None, "payments": problem.by_row(free.payments), "lie_bound": bound}
    else:
        problem = replace(problem, level=max(fairest.level, 0.0))
        start = judge(problem, fairest.assignment, part(report, 0.1, 0.15))
        if steps == 0:
            found = Finding(start, plain_bound(problem, fairest.level), proven=False)
        else:
            found = search_assignments(problem, start, fairest.level, steps, part(report, 0.15, 1))
        plan, proof = search_plan(problem, found, *envy_plan(problem, start))
        proof = {"level": problem.level, **proof, "lie_bound": None}
    credits = _credits(problem, math.fsum(base_prices[problem.columns]))
    prices = {plan.assignment[row]: credits[row] - paid for row, paid in enumerate(plan.payments)}
    report(1)
    return replace(plan, credits=credits, prices=dict(sorted(prices.items()))), proof


def _credits(problem: OrderedProblem, total: float) -> list[Decimal]:
    """Each old value plus one common amount, rounded by largest remainder to add up to `total`."""
    whole = round(Decimal(total), problem.decimals)
    even = round(whole / problem.size, problem.decimals)
    left = whole - even * problem.size
    above_even = problem.old[0] - problem.old[0].mean() + float(left) / problem.size
    rounded = round_payments(above_even, np.full(problem.size, np.inf), problem.decimals, left)
    return problem.by_row([even + amount for amount in rounded])
