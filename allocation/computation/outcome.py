"""Compute a project's plans, and write them as the published JSON."""

from dataclasses import dataclass
from typing import Any

from allocation.computation.bundle import format_needed
from allocation.computation.figures import amount, statistic
from allocation.computation.plan_json import plan_json
from allocation.computation.problem import pose
from allocation.engine.progress import Progress
from projects.inputs import Inputs, ValueTable
from projects.rules import Rules


@dataclass(frozen=True)
class Outcome:
    """Both parts are ready for JSON."""

    result: dict[str, Any]
    proofs: dict[str, Any]


def compute(
    inputs: Inputs | ValueTable,
    rules: Rules,
    seed: str,
    *,
    search: bool = False,
    progress: Progress | None = None,
) -> Outcome:
    """Both plans, and the search for less envy and the price list if they are asked for or bind.

    Raises ValueError for bad input, and its subclass NoAssignment for promises that cannot be kept.
    """
    if progress:
        progress("values", 0.0)
    problem = pose(inputs, rules, seed)
    search = search or rules.binding_plan == "min_envy_search"
    plans = ["min_disproportionality", "min_envy"]
    if rules.has_price_list:
        plans.append("price_list")
    solved = problem.solve(seed, plans=plans, search=search, progress=progress)
    used = set(solved.plans["min_disproportionality"].assignment)
    result = {
        "format": format_needed(inputs, rules),
        "currency": rules.currency,
        "mean_new_value": amount(problem.new.mean(), problem.decimals),
        "premiums": {
            key: {
                "premium": statistic(premium),
                "p_value": None if p_value is None else statistic(p_value),
            }
            for key, (premium, p_value, *_counts) in sorted(problem.premiums.items())
        },
        "auto_cap": solved.auto_cap,
        "proportional_exists": bool(solved.proportional_exists),
        "unused": [name for column, name in enumerate(problem.new_ids) if column not in used],
        "plans": {name: plan_json(problem, plan) for name, plan in solved.plans.items()},
        "warnings": sorted({text for plan in solved.plans.values() for text in plan.warnings}),
    }
    return Outcome(result, solved.proofs)
