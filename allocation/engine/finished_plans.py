"""From an assignment and exact payments to a `Plan` in the caller's order, with its proof."""

from dataclasses import replace
from typing import Any

import numpy as np

from allocation.engine import proofs
from allocation.engine.arrays import Floats, Indices
from allocation.engine.candidate import Candidate
from allocation.engine.envy_program import confirm_least_envy
from allocation.engine.errors import SolverError
from allocation.engine.measures import Plan, measure
from allocation.engine.money import round_payments
from allocation.engine.problem import OrderedProblem
from allocation.engine.search import Finding, failure_note


def rounded_plan(problem: OrderedProblem, assignment: Indices, payments: Floats) -> Plan:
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


def envy_plan(problem: OrderedProblem, candidate: Candidate) -> tuple[Plan, dict[str, Any]]:
    levelling = candidate.levelling
    if problem.size > 1:
        confirm_least_envy(problem, candidate)
    plan = replace(
        rounded_plan(problem, candidate.assignment, levelling.payments),
        critical_cycle=[int(problem.rows[tail]) for tail, _ in levelling.critical_cycle],
        levels=len(levelling.cycles) + bool(levelling.at_cap),
    )
    return plan, proofs.envy_proof(problem, levelling)


def search_plan(
    problem: OrderedProblem, found: Finding, start: Plan, start_proof: dict[str, Any]
) -> tuple[Plan, dict[str, Any]]:
    """The plan that the search found, or `start` if that is as good or fails its recheck."""
    try:
        plan, proof = envy_plan(problem, found.best)
    except SolverError as error:
        plan, proof = start, start_proof
        found = replace(found, proven=False, failures=(*found.failures, failure_note(error)))
    if plan.max_envy >= start.max_envy:
        # A gain that rounding wipes out is no reason to move anyone.
        plan, proof = start, start_proof
    bound = plan.max_envy if found.proven else min(found.lower_bound, plan.max_envy)
    return (
        replace(plan, lower_bound=bound, proven_optimal=found.proven, warnings=found.failures),
        proof | {"lower_bound": bound, "proven_optimal": found.proven},
    )
