"""A lower bound on the envy of every assignment, from the cycles of envy that none can avoid."""

import numpy as np

from allocation.engine.arrays import Floats, Indices
from allocation.engine.candidate import Candidate, judge
from allocation.engine.compiling import run_compiled
from allocation.engine.problem import OrderedProblem
from allocation.engine.progress import Report, part
from allocation.engine.refuting_loop import NONE, REACHED, REFUTED, Tree, refute

# A node takes time in proportion to the number of pairs. Beyond so many rows, more nodes hardly
# raise the bound, so they get less time.
PAIR_NODES, ROWS_WORTH_THE_TIME = 600_000_000, 48
# A try that runs out of nodes has still learnt which rows to house first. The next starts afresh
# with more nodes, and a lower ceiling.
FIRST_NODES, MORE_NODES = 500, 1.5
# The ceiling is this share of the way from the bound to the envy found.
FIRST_SHARE, LOWER_SHARE, LEAST_SHARE = 0.5, 0.7, 0.15
# As a share of the envy found.
LEAST_RISE = 0.02


def raise_bound(
    problem: OrderedProblem, best: Candidate, least: float, report: Report
) -> tuple[Candidate, float]:
    """Raise `least` toward the envy of `best`, and take any better assignment that turns up.

    Caps are left out, which can only lower the bound.
    """
    tree, heartbeat = _plant(problem), part(report, 0, 0)
    effort = min(ROWS_WORTH_THE_TIME / problem.size, 1) ** 4
    nodes = budget = int(PAIR_NODES * effort / problem.size**2)
    allowance, share = FIRST_NODES, FIRST_SHARE
    while nodes > 0 and least < best.envy - problem.slack:
        report(1 - nodes / budget)
        rise = max(share * (best.envy - least), LEAST_RISE * abs(best.envy))
        ceiling, given = min(least + rise, best.envy), min(allowance, nodes)
        verdict, left = run_compiled(refute, heartbeat, tree, ceiling - problem.slack, given)
        nodes -= given - left
        if verdict == REFUTED:
            least = ceiling
        elif verdict == REACHED:
            found = judge(problem, tree.home[np.argsort(tree.rows)], heartbeat)
            if found.envy >= best.envy - problem.slack:
                break
            best = found
        else:
            allowance, share = int(allowance * MORE_NODES), max(share * LOWER_SHARE, LEAST_SHARE)
    return best, min(least, best.envy)


def _plant(problem: OrderedProblem) -> Tree:
    size = problem.size
    allowed = np.ones((size, size), bool) if problem.allowed is None else problem.allowed
    return Tree(
        new=np.ascontiguousarray(problem.new),
        old=np.ascontiguousarray(problem.old),
        twin=_twins(np.vstack([problem.new, allowed])),
        open_pairs=np.tile(allowed, (size + 1, 1, 1)),
        paths=np.zeros((size + 1, size, size)),
        rows=np.arange(size),
        home=np.full(size, NONE),
        holder=np.full(size, NONE),
        blame=np.ones(size),
    )


def _twins(table: Floats) -> Indices:
    """For each column, the nearest earlier one that equals it."""
    last: dict[bytes, int] = {}
    twins = np.empty(table.shape[1], np.intp)
    for index, column in enumerate(table.T):
        twins[index] = last.get(column.tobytes(), NONE)
        last[column.tobytes()] = index
    return twins
