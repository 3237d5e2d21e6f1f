"""An assignment with its leximin payments, and the largest envy that they leave."""

from dataclasses import dataclass

import numpy as np

from allocation.engine.arrays import Indices
from allocation.engine.levelling import Arc, Levelling, level_envy
from allocation.engine.measures import envy_before_payments
from allocation.engine.problem import OrderedProblem
from allocation.engine.progress import Report


@dataclass(frozen=True, eq=False)
class Candidate:
    """`envy` is the largest over all pairs, before rounding, and `worst` is a pair that has it.

    It is infinite if no payments bring the assignment within the problem's `level`.
    """

    assignment: Indices
    levelling: Levelling
    envy: float
    worst: Arc


def judge(problem: OrderedProblem, assignment: Indices, report: Report) -> Candidate:
    envy = envy_before_payments(problem.new, problem.old, assignment)
    caps = problem.caps_in(assignment)
    levelling = level_envy(envy, caps, report)
    envy += levelling.payments
    envy -= levelling.payments[:, None]
    np.fill_diagonal(envy, -np.inf if problem.size > 1 else 0)
    worst = divmod(int(envy.argmax()), problem.size)
    largest = float(envy[worst]) if caps.sum() >= -problem.slack else np.inf
    return Candidate(assignment, levelling, largest, worst)
