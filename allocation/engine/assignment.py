"""The assignment of greatest total value, and the prices that prove it so."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from allocation.engine.arrays import Floats, Indices, Mask
from allocation.engine.errors import SolverError
from allocation.engine.problem import NOISE
from allocation.engine.progress import Report, silent

# Values are counted in whole steps of 2^-47 of the largest. Sums of such numbers are exact in a
# float's 53 bits, so equal assignments stay equal and the search for prices ends.
GRID_BITS = 47


@dataclass
class Optimum:
    """One most valuable assignment. `steps` and `start` count in units of `grid`."""

    assignment: Indices
    steps: Floats
    start: Floats
    grid: float
    noise: float

    @cached_property
    def prices(self) -> Floats:
        """The duals: prices at which each row likes its own apartment best; unused ones cost 0."""
        own = self.steps[np.arange(len(self.assignment)), self.assignment]
        prices = self.start.copy()
        bidders = np.arange(len(own))
        for _ in range(len(prices) + 2):
            offers = self.steps[bidders]
            offers -= (own[bidders] - prices[self.assignment[bidders]])[:, None]
            best = offers.max(axis=0)
            # The margin is under one step unless promises drive prices beyond exact sums.
            raised = best > prices + prices.max() * 2.0**-51
            prices[raised] = best[raised]
            bidders = np.flatnonzero(raised[self.assignment])
            if not bidders.size:
                return (prices - prices.min()) * self.grid
        raise SolverError("The assignment that the solver returned is not the most valuable.")

    def tight_pairs(self) -> Mask:
        """The pairs that most valuable assignments are made of."""
        surplus = self.steps - self.prices / self.grid
        own = surplus[np.arange(len(self.assignment)), self.assignment]
        return surplus >= (own - self.noise / self.grid)[:, None]

    def lottery_assignment(self) -> Indices:
        """The optimum that the order of rows and columns picks: float error decides no tie."""
        must_be_used = self.prices > self.noise
        return _solve(np.where(self.tight_pairs(), -1.0 * must_be_used, np.inf))


def most_valuable(values: Floats, scale: float, report: Report = silent) -> Optimum:
    """Maximise the total of `values`, in which minus infinity forbids a pair."""
    report(0)
    grid = 2.0 ** (math.ceil(math.log2(scale)) - GRID_BITS)
    steps = np.rint(values / grid)
    start = np.zeros(steps.shape[1])
    return Optimum(_solve(-steps), steps, start, grid, NOISE * scale)


def _solve(costs: Floats) -> Indices:
    # Imported late: it takes longer to load than a building takes to solve.
    from scipy.optimize import linear_sum_assignment

    return linear_sum_assignment(costs)[1].astype(np.intp)
