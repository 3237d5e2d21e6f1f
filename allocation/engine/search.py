"""The search for an assignment with less envy: swaps first, then a proof or a lower bound."""

from dataclasses import dataclass

import numpy as np

from allocation.engine.arrays import Indices
from allocation.engine.candidate import Candidate, judge
from allocation.engine.compiled_swapping import swap_compiled
from allocation.engine.compiling import can_compile
from allocation.engine.cycle_bound import raise_bound
from allocation.engine.errors import SolverError
from allocation.engine.integer_program import TRUST, Bound, branch_and_bound, relaxation
from allocation.engine.problem import OrderedProblem
from allocation.engine.progress import Report, part
from allocation.engine.swapping import swap_for_less_envy

# The integer program's limit on nodes, by the most rows that it applies to.
NODE_LIMITS = {12: 1_000_000, 16: 5_000}
# Smaller projects are searched before the compiled walk would have loaded.
LEAST_COMPILED_ROWS = 17
# In larger ones, the tree of cycles ends too few branches to repay its time.
MOST_CYCLE_ROWS = 100
MOST_STEPS, COMPILED_EFFORT = 60_000, 5
# A step takes time in proportion to the number of pairs, so large projects get fewer steps.
PAIR_STEPS = 1_000_000_000
# The linear relaxation takes as many rows as fit in about this many coefficients.
RELAXATION_SIZE = 100_000
# Every step here only improves on a plan that is already proven, so its failure is not the run's.
FAILURES = (SolverError, ArithmeticError, MemoryError)


@dataclass(frozen=True)
class Finding:
    best: Candidate
    lower_bound: float
    proven: bool
    failures: tuple[str, ...] = ()


def search_assignments(
    problem: OrderedProblem, start: Candidate, least_level: float, steps: int | None, report: Report
) -> Finding:
    """`least_level` is the least disproportionality, which bounds the envy from below."""
    report(0)
    size = problem.size
    bound = plain_bound(problem, least_level)
    if start.envy <= bound + problem.slack or _cannot_be_beaten(problem, start):
        return Finding(start, start.envy, proven=True)
    compiled = size >= LEAST_COMPILED_ROWS and can_compile()
    swap, effort = (swap_compiled, COMPILED_EFFORT) if compiled else (swap_for_less_envy, 1)
    if steps is None:
        steps = max(min(10 * size**2 * effort, MOST_STEPS, PAIR_STEPS * effort // size**2), 50)
    nodes = next((nodes for most, nodes in NODE_LIMITS.items() if size <= most), 0)
    # With agreed old values only caps cause envy, and cycles say nothing of those.
    by_cycles = compiled and not nodes and size <= MOST_CYCLE_ROWS and not _agreed(problem)
    swapped = 0.3 if nodes else 0.6 if by_cycles else 0.9
    best, failures = start, []
    try:
        best = swap(problem, start, steps, part(report, 0, swapped))
    except FAILURES as error:
        failures.append(failure_note(error))
    complete, least = False, bound
    try:
        if by_cycles:
            best, least = raise_bound(problem, best, bound, part(report, swapped, 1))
            complete = best.envy <= least + problem.slack
        else:
            best, program = _prove(problem, best, nodes, part(report, swapped, 1))
            complete, least = program.complete, max(bound, program.least)
    except FAILURES as error:
        failures.append(failure_note(error))
    return Finding(best, least, complete or best.envy <= bound + problem.slack, tuple(failures))


def plain_bound(problem: OrderedProblem, least_level: float) -> float:
    """A row's disproportionality is the mean of her n − 1 envies and a zero."""
    return least_level * problem.size / max(problem.size - 1, 1)


def failure_note(error: Exception) -> str:
    return (
        f"A step of the search for less envy failed. {str(error) or 'Memory ran out.'} "
        "The plans hold, but one with less envy may exist."
    )


def _prove(
    problem: OrderedProblem, best: Candidate, nodes: int, report: Report
) -> tuple[Candidate, Bound]:
    """A lower bound on the envy, and any better assignment that turns up on the way."""
    if nodes:
        program = branch_and_bound(problem, best.envy, nodes, report)
    else:
        program = relaxation(problem, _most_envious(problem, best), report)
    if program.assignment is not None:
        found = judge(problem, program.assignment, part(report, 1, 1))
        best = found if found.envy < best.envy - problem.slack else best
    gap, margin = best.envy - program.least, TRUST * program.unit + problem.slack
    if gap < -margin or (program.complete and gap > margin):
        raise SolverError("The search's bound disagrees with the envy of the plan that it found.")
    return best, program


def _cannot_be_beaten(problem: OrderedProblem, start: Candidate) -> bool:
    """With agreed old values, any change to an envy-free assignment makes a cycle of envy ≥ 0."""
    return start.envy <= problem.slack and _agreed(problem)


def _agreed(problem: OrderedProblem) -> bool:
    return bool(np.ptp(problem.old - problem.old[:, :1], axis=0).max() <= problem.slack)


def _most_envious(problem: OrderedProblem, best: Candidate) -> Indices:
    """The rows that the highest levels of envy involve, as many as the relaxation can take."""
    levels = [[best.worst], *best.levelling.cycles, best.levelling.held]
    involved = [row for arcs in levels for arc in arcs for row in arc]
    rows = dict.fromkeys([*involved, *range(problem.size)])
    return np.array(list(rows)[: max(int((RELAXATION_SIZE / problem.size) ** 0.5), 2)])
