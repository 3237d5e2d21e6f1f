"""The proofs as JSON, in the caller's order of rows and columns. docs/proofs.md describes them."""

from typing import Any

from allocation.engine.arrays import Floats, Indices
from allocation.engine.attainable import Refutation
from allocation.engine.disproportionality import LevelPlan
from allocation.engine.levelling import Levelling
from allocation.engine.problem import OrderedProblem


def assignment_proof(problem: OrderedProblem, best: Indices, prices: Floats) -> dict[str, Any]:
    return {"columns": problem.by_row(problem.columns[best]), "prices": problem.by_column(prices)}


def auto_cap_proof(problem: OrderedProblem, refutation: Refutation | None) -> dict[str, Any] | None:
    return None if refutation is None else {"prices": problem.by_column(refutation.prices)}


def disproportionality_proof(problem: OrderedProblem, plan: LevelPlan) -> dict[str, Any]:
    below = plan.refutation
    return {
        "payments": problem.by_row(plan.payments),
        "below": below and {"level": below.at, "prices": problem.by_column(below.prices)},
    }


def envy_proof(problem: OrderedProblem, levelling: Levelling) -> dict[str, Any]:
    row = problem.rows.tolist()
    return {
        "payments": problem.by_row(levelling.payments),
        "cycles": [[[row[i], row[j]] for i, j in cycle] for cycle in levelling.cycles],
        "at_cap": [row[i] for i in levelling.at_cap],
        "held": [[row[i], row[j]] for i, j in levelling.held],
    }
