"""From value matrices to plans and their proofs. Needs no Django; docs/engine.md describes it."""

from allocation.engine.curve import CapCurve, cap_curve
from allocation.engine.errors import NoAssignment, SolverError
from allocation.engine.lottery import lottery_order
from allocation.engine.measures import Plan, envy_matrix, measure
from allocation.engine.plans import Result, allocate
from allocation.engine.promises import check_promises

__all__ = [
    "CapCurve",
    "NoAssignment",
    "Plan",
    "Result",
    "SolverError",
    "allocate",
    "cap_curve",
    "check_promises",
    "envy_matrix",
    "lottery_order",
    "measure",
]
