"""`allocate`: the stages in order, from value matrices to plans and proofs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from allocation.engine import proofs, validation
from allocation.engine.arrays import Floats, Indices
from allocation.engine.assignment import most_valuable
from allocation.engine.candidate import Candidate, judge
from allocation.engine.disproportionality import least_disproportionality, smallest_proportional_cap
from allocation.engine.envy_program import confirm_least_envy
from allocation.engine.measures import Plan, measure
from allocation.engine.money import round_payments
from allocation.engine.problem import OrderedProblem, read_problem
from allocation.engine.progress import Progress, Report, part, silent, stage
from allocation.engine.search import Finding, search_assignments

PLAN_NAMES = ("min_disproportionality", "min_envy", "min_envy_search")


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
    made = {"min_disproportionality": _plan(problem, fairest.assignment, fairest.payments)}

    if wanted != {"min_disproportionality"}:
        report = stage(progress, "envy")
        start = judge(problem, fairest.assignment, part(report, 0, 0.9))
        made["min_envy"], proof["min_envy"] = _envy_plan(problem, start)
        report(1)
        if "min_envy_search" in wanted:
            report = stage(progress, "search")
            found = search_assignments(problem, start, fairest.level, search_steps, report)
            made["min_envy_search"], proof["min_envy_search"] = _search_plan(
                problem, found, made["min_envy"], proof["min_envy"]
            )
            report(1)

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


def _envy_plan(problem: OrderedProblem, candidate: Candidate) -> tuple[Plan, dict[str, Any]]:
    levelling = candidate.levelling
    if problem.size > 1:
        confirm_least_envy(problem, candidate)
    plan = replace(
        _plan(problem, candidate.assignment, levelling.payments),
        critical_cycle=[int(problem.rows[tail]) for tail, _ in levelling.critical_cycle],
        levels=len(levelling.cycles) + bool(levelling.at_cap),
    )
    return plan, proofs.envy_proof(problem, levelling)


def _search_plan(
    problem: OrderedProblem, found: Finding, start: Plan, start_proof: dict[str, Any]
) -> tuple[Plan, dict[str, Any]]:
    plan, proof = _envy_plan(problem, found.best)
    if plan.max_envy >= start.max_envy:
        # A gain that rounding wipes out is no reason to move anyone.
        plan, proof = start, start_proof
    bound = plan.max_envy if found.proven else min(found.lower_bound, plan.max_envy)
    return (
        replace(plan, lower_bound=bound, proven_optimal=found.proven),
        proof | {"lower_bound": bound, "proven_optimal": found.proven},
    )


def _plan(problem: OrderedProblem, assignment: Indices, payments: Floats) -> Plan:
    """Round the payments, measure the outcome, and put it in the caller's order."""
    rounded = round_payments(payments, problem.caps, problem.decimals)
    plan = measure(problem.new, problem.old, assignment, rounded, problem.decimals)
    back = np.argsort(problem.rows)
    return replace(
        plan,
        assignment=problem.by_row(problem.columns[assignment]),
        payments=problem.by_row(rounded),
        improvement=plan.improvement[back],
        disproportionality=plan.disproportionality[back],
        envy=plan.envy[back],
    )
