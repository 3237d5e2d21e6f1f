"""`allocate`: the stages in order, from value matrices to plans and proofs."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from allocation.engine import proofs, validation
from allocation.engine.arrays import Indices
from allocation.engine.assignment import most_valuable
from allocation.engine.candidate import judge
from allocation.engine.disproportionality import least_disproportionality, smallest_proportional_cap
from allocation.engine.finished_plans import envy_plan, rounded_plan, search_plan
from allocation.engine.measures import Plan
from allocation.engine.price_list import check_agreed, price_list_plan
from allocation.engine.problem import OrderedProblem, read_problem
from allocation.engine.progress import Progress, Report, part, silent, stage
from allocation.engine.search import search_assignments

PLAN_NAMES = ("min_disproportionality", "min_envy", "min_envy_search", "price_list")


@dataclass(frozen=True, kw_only=True, eq=False)
class Result:
    plans: dict[str, Plan]
    auto_cap: int | None
    proportional_exists: bool
    proofs: dict[str, Any]


def allocate(
    new: Any,
    old: Any,
    max_payment: Any = None,
    allowed: Any = None,
    seed: int | str = 0,
    old_ids: Iterable[object] | None = None,
    new_ids: Iterable[object] | None = None,
    *,
    decimals: int = 2,
    search: bool = False,
    search_steps: int | None = None,
    plans: Iterable[str] | None = None,
    progress: Progress | None = None,
    base_prices: Any = None,
) -> Result:
    """Give each row a new apartment and a payment. docs/engine.md describes the arguments.

    Raises ValueError for bad input, NoAssignment if the promises cannot all be kept, and
    SolverError if a solver's answer fails its recheck.
    """
    wanted = _read_plan_names(plans, search)
    decimals = validation.read_decimals(decimals)
    if search_steps is not None:
        search_steps = validation.read_count(search_steps, "search_steps", least=0)
    problem = read_problem(new, old, max_payment, allowed, seed, old_ids, new_ids, decimals)
    if "price_list" in wanted:
        check_agreed(problem)
        if base_prices is None:
            base_prices = problem.by_column(problem.new.mean(axis=0))
        base_prices = validation.read_prices(base_prices, len(problem.columns))
    proof: dict[str, Any] = {"decimals": decimals}
    problem, best, proof["assignment"] = pick_apartments(problem, stage(progress, "assignment"))

    capped = problem.automatic.any() or np.isfinite(problem.caps).any()
    report = stage(progress, "caps") if capped else silent
    auto_cap = refutation = None
    if problem.automatic.any():
        auto_cap, refutation = smallest_proportional_cap(problem, best, part(report, 0, 0.5))
        problem, report = problem.with_common_cap(auto_cap), part(report, 0.5, 1)
    proof["auto_cap"] = proofs.auto_cap_proof(problem, refutation)
    fairest = least_disproportionality(problem, best, report)
    report(1)
    proof["min_disproportionality"] = proofs.disproportionality_proof(problem, fairest)
    made = {"min_disproportionality": rounded_plan(problem, fairest.assignment, fairest.payments)}

    if wanted & {"min_envy", "min_envy_search"}:
        report = stage(progress, "envy")
        start = judge(problem, fairest.assignment, part(report, 0, 0.9))
        made["min_envy"], proof["min_envy"] = envy_plan(problem, start)
        report(1)
        if "min_envy_search" in wanted:
            report = stage(progress, "search")
            found = search_assignments(problem, start, fairest.level, search_steps, report)
            made["min_envy_search"], proof["min_envy_search"] = search_plan(
                problem, found, made["min_envy"], proof["min_envy"]
            )
            report(1)

    if "price_list" in wanted:
        made["price_list"], proof["price_list"] = price_list_plan(
            problem, best, fairest, base_prices, search_steps, stage(progress, "prices")
        )

    stage(progress, "proofs")(1)
    return Result(
        plans={name: plan for name, plan in made.items() if name in wanted},
        auto_cap=auto_cap,
        proportional_exists=made["min_disproportionality"].proportional,
        proofs=proof,
    )


def pick_apartments(
    problem: OrderedProblem, report: Report
) -> tuple[OrderedProblem, Indices, dict[str, Any]]:
    """The problem cut to the apartments in use, its most valuable assignment, and the proof."""
    optimum = most_valuable(problem.where_allowed(problem.new), problem.scale, part(report, 0, 0.8))
    best = optimum.lottery_assignment()
    report(1)
    used = np.sort(best)
    proof = proofs.assignment_proof(problem, best, optimum.prices)
    return problem.using(used), np.searchsorted(used, best), proof


def _read_plan_names(plans: Iterable[str] | None, search: bool) -> set[str]:
    names = set(PLAN_NAMES[:2] if plans is None else [plans] if isinstance(plans, str) else plans)
    if not names or not names <= set(PLAN_NAMES):
        raise ValueError(f"plans must name one or more of: {', '.join(PLAN_NAMES)}.")
    return names | {"min_envy_search"} if search else names
