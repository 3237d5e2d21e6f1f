"""The tabu search of swapping.py for larger projects: short rounds, walked by compiled code."""

import numpy as np

from allocation.engine.arrays import Floats, Indices
from allocation.engine.candidate import Candidate, judge
from allocation.engine.compiling import run_compiled
from allocation.engine.measures import centred
from allocation.engine.problem import OrderedProblem
from allocation.engine.progress import Report, part
from allocation.engine.swapping import SOFTNESS, envy_spread
from allocation.engine.tabu_loop import Landscape, Walk, walk

LEAST_ROUND_STEPS = 60
# The next round starts from this round's best unless it is worse than the record by this share.
DRIFT = 0.05
# Exponents are clipped here, so that a product of four weights still fits a float.
LARGEST_EXPONENT = 150.0
# The walk returns to report after about this many pairs times steps.
PAIR_STEPS_A_REPORT = 100_000_000


def swap_compiled(
    problem: OrderedProblem, start: Candidate, steps: int, report: Report
) -> Candidate:
    """The best assignment met in `steps` swaps, or `start` if none is better."""
    # The rows are in lottery order, so the project's seed already varies the search.
    random, terrain = np.random.default_rng(0), _Terrain(problem)
    spread = envy_spread(problem, start)
    round_steps = max(LEAST_ROUND_STEPS, problem.size // 3)
    best = current = start
    for number, done in enumerate(range(0, steps, round_steps)):
        length = min(round_steps, steps - done)
        this_round = part(report, done / steps, (done + length) / steps)
        softness = spread * SOFTNESS[number % len(SOFTNESS)]
        assignment = terrain.walk(current, softness, length, random, part(this_round, 0, 0.8))
        found = judge(problem, assignment, part(this_round, 0.8, 1))
        if found.envy < best.envy - problem.slack:
            best = found
        current = found if found.envy <= best.envy + DRIFT * spread else best
    return best


class _Terrain:
    """Values as tastes and common prices. A row's worth is its payment plus those prices."""

    def __init__(self, problem: OrderedProblem) -> None:
        (taste, self.price), (old_taste, self.old_price) = map(centred, (problem.new, problem.old))
        self.taste = np.ascontiguousarray((taste - taste.max(axis=1, keepdims=True)).T)
        self.old_taste = np.ascontiguousarray((old_taste.min(axis=1, keepdims=True) - old_taste).T)
        if self.old_taste.min() >= -problem.slack:
            self.old_taste = np.zeros((1, problem.size))
        self.problem = problem
        self.floors = np.negative(problem.caps_by_pair(), order="C")
        self.capped = bool(np.isfinite(self.floors).any())

    def walk(
        self,
        start: Candidate,
        softness: float,
        steps: int,
        random: np.random.Generator,
        report: Report,
    ) -> Indices:
        """Swap `steps` times, and return the assignment with the least soft envy on the way."""
        size, home, land = self.problem.size, start.assignment, self._landscape(softness)
        barred_until = np.zeros((size, size), dtype=np.int16)
        if self.problem.allowed is not None:
            barred_until[~self.problem.allowed] = steps
        state = Walk(
            home=home.copy(),
            worth=_exp((start.levelling.payments + self.price[home] - self.old_price) / softness),
            need=np.empty(size),
            seen=np.empty(size),
            wanted=np.empty(size),
            barred_until=barred_until,
            frozen_until=np.zeros(size, dtype=np.intp),
            thrift=np.array([0.1 / size * self.capped]),
            best=home.copy(),
            least=np.array([np.inf]),
        )
        stride = max(PAIR_STEPS_A_REPORT // size**2, 1)
        for first in range(0, steps, stride):
            report(first / steps)
            draws = random.random((min(stride, steps - first), 2 * size + 2))
            run_compiled(walk, part(report, 0, 0), land, state, first, draws)
        return state.best

    def _landscape(self, softness: float) -> Landscape:
        return Landscape(
            taste=self.taste,
            softness=softness,
            liking=_exp(self.taste / softness),
            old_liking=_exp(self.old_taste / softness),
            least_worth=_exp((self.floors + self.price - self.old_price[:, None]) / softness),
            floors=self.floors,
            slack=self.problem.slack,
            total_worth=float(self.price.sum() - self.old_price.sum()) / softness,
            capped=self.capped,
        )


def _exp(exponents: Floats) -> Floats:
    np.clip(exponents, -LARGEST_EXPONENT, LARGEST_EXPONENT, out=exponents)
    return np.exp(exponents, out=exponents)
