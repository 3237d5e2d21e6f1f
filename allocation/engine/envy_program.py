"""The paper's linear program for the least largest envy, as a check on the levelling."""

import numpy as np

from allocation.engine.arrays import Floats
from allocation.engine.candidate import Candidate
from allocation.engine.errors import SolverError
from allocation.engine.problem import OrderedProblem

# As a share of the largest value: ten times what HiGHS is asked to keep to.
PROGRAM_TOLERANCE = 1e-8
# HiGHS hangs in a process that forks after using several threads, so ask for one. It refuses if
# the caller's own code has already run it with more; zero then accepts whatever is running.
THREAD_CHOICES = (1, 0)


def confirm_least_envy(problem: OrderedProblem, candidate: Candidate) -> None:
    """Raise SolverError unless the program's optimum is the largest envy that levelling left.

    The program gets only the pairs that are tight at that envy, so its optimum is a lower
    bound on the full program's. Payments that keep every pair under that bound are optimal.
    """
    new, old, home, scale = problem.new, problem.old, candidate.assignment, problem.scale
    tight = candidate.levelling.critical_cycle or candidate.levelling.held
    tails, heads = np.array(sorted({candidate.worst, *tight})).T
    own = new[tails, home[tails]] - old[tails, tails]
    weights = (new[tails, home[heads]] - old[tails, heads] - own) / scale
    floors = -problem.caps_in(home) / scale
    least, payments = _solve(tails.tolist(), heads.tolist(), weights, floors)
    breaches = [
        (weights + payments[heads] - payments[tails]).max() - least,
        (floors - payments).max(),
        abs(payments.mean()),
    ]
    if not np.max(breaches) <= PROGRAM_TOLERANCE:
        raise SolverError("The solver called a point optimal that breaks the envy program.")
    if not abs(candidate.envy / scale - least) <= PROGRAM_TOLERANCE:
        raise SolverError(
            f"The envy program gives {least * scale:.2f}, the cycles {candidate.envy:.2f}."
        )


def _solve(
    tails: list[int], heads: list[int], weights: Floats, floors: Floats
) -> tuple[float, Floats]:
    """Minimise z, with envy at most z on the given arcs and payments that sum to zero."""
    import pulp

    program = pulp.LpProblem("least_envy", pulp.LpMinimize)
    largest = program.add_variable("z")
    payments = [
        program.add_variable(f"p{row}", floor if floor > -np.inf else None)
        for row, floor in enumerate(floors.tolist())
    ]
    program += largest
    program += pulp.lpSum(payments) == 0
    for tail, head, weight in zip(tails, heads, weights.tolist(), strict=True):
        terms = [(payments[head], 1), (payments[tail], -1), (largest, -1)]
        program += pulp.LpConstraint(terms, pulp.LpConstraintLE, rhs=-weight)
    options = {"msg": False, "primal_feasibility_tolerance": PROGRAM_TOLERANCE / 10}
    for threads in THREAD_CHOICES:
        program.solve(pulp.HiGHS(threads=threads, **options))
        # PuLP's `status` says Optimal even after a time-out; `sol_status` does not.
        if program.sol_status == pulp.LpSolutionOptimal:
            return largest.value(), np.array([payment.value() for payment in payments])
    raise SolverError("The solver did not solve the envy program.")
