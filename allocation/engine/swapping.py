"""Tabu search over swaps of apartments, steered by soft envy and judged by the real one."""

import numpy as np

from allocation.engine.arrays import Indices
from allocation.engine.candidate import Candidate, judge
from allocation.engine.measures import envy_before_payments
from allocation.engine.problem import OrderedProblem
from allocation.engine.progress import Report, part
from allocation.engine.soft_envy import TINY, SoftEnvy

ROUND_STEPS = 300
# Rounds take turns at these shares of the spread of envy: soft ones roam, hard ones finish.
SOFTNESS = (0.05, 0.025, 0.1)
# The next round starts from this round's best unless it is worse than the record by this share.
DRIFT = 0.03
# Each step weighs every swap of this many rows, drawn by how much envy they are part of.
MOVERS = 12
# For so many steps a row may not take back an apartment, or move after a forced swap.
TABU_STEPS, FROZEN_STEPS = (10, 30), 5
LEAST_GAIN = 0.003


def swap_for_less_envy(
    problem: OrderedProblem, start: Candidate, steps: int, report: Report
) -> Candidate:
    """The best assignment met in `steps` swaps, or `start` if none is better."""
    # The rows are in lottery order, so the project's seed already varies the search.
    random = np.random.default_rng(0)
    spread = envy_spread(problem, start)
    best = current = start
    for number, done in enumerate(range(0, steps, ROUND_STEPS)):
        length = min(ROUND_STEPS, steps - done)
        this_round = part(report, done / steps, (done + length) / steps)
        softness = spread * SOFTNESS[number % len(SOFTNESS)]
        soft = SoftEnvy(problem, current.assignment, current.levelling.payments, softness)
        assignment = _walk(problem, soft, length, random, part(this_round, 0, 0.8))
        found = judge(problem, assignment, part(this_round, 0.8, 1))
        if found.envy < best.envy - problem.slack:
            best = found
        current = found if found.envy <= best.envy + DRIFT * spread else best
    return best


def envy_spread(problem: OrderedProblem, start: Candidate) -> float:
    """The standard deviation of the envy that no payments remove, or a quarter of the largest."""
    envy = envy_before_payments(problem.new, problem.old, start.assignment)
    envy -= envy.mean(axis=0)
    envy -= envy.mean(axis=1, keepdims=True)
    return max(float(envy.std()), abs(start.envy) / 4, problem.slack)


def _walk(
    problem: OrderedProblem, soft: SoftEnvy, steps: int, random: np.random.Generator, report: Report
) -> Indices:
    """Swap `steps` times, and return the assignment with the least soft envy on the way."""
    size = problem.size
    barred_until = np.zeros((size, size), dtype=np.int16)
    if problem.allowed is not None:
        barred_until[~problem.allowed] = steps
    frozen_until = np.zeros(size, dtype=np.int16)
    least, best = np.inf, soft.assignment.copy()
    for step in range(steps):
        if step * size**2 % 100_000 < size**2:
            report(step / steps)
        rows = np.argsort(-np.log(soft.load + TINY) - random.gumbel(size=size))[:MOVERS]
        change, first, second = soft.swaps(rows)
        home = soft.assignment
        barred = np.maximum(barred_until[rows][:, home], barred_until[:, home[rows]].T)
        change[np.maximum(barred, frozen_until) > step] = np.inf
        change[frozen_until[rows] > step] = np.inf
        place, other = divmod(int(change.argmin()), size)
        if change[place, other] == np.inf:
            continue
        if change[place, other] > -LEAST_GAIN:
            # Stuck. Force a row into an apartment that really differs, as swaps of like for
            # like cost nothing and lead nowhere; the next steps then rehouse whoever lost out.
            place = int(np.isfinite(change).any(axis=1).argmax())
            harm = np.log(np.maximum(change[place] + 1, TINY)) - random.gumbel(size=size)
            harm[soft.pull(rows[place]) > -soft.load[rows[place]] / 2] += 1000
            other = int(harm.argmin())
            frozen_until[rows[place]] = step + FROZEN_STEPS
        pair = [int(rows[place]), other]
        barred_until[pair, home[pair]] = step + random.integers(*TABU_STEPS, size=2)
        soft.swap(pair[0], other, (first[place, other], second[place, other]))
        if soft.value < least:
            least, best = soft.value, soft.assignment.copy()
    return best
