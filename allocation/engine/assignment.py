"""The assignment of greatest total value, and the prices that prove it so."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from allocation.engine.arrays import Floats, Indices, Mask
from allocation.engine.augmenting import augment, supports
from allocation.engine.compiling import can_compile
from allocation.engine.errors import SolverError
from allocation.engine.problem import NOISE
from allocation.engine.progress import Report, part, silent, while_reporting
from allocation.engine.starting_prices import largest_crowd, starting_prices

# Values are counted in whole steps of 2^-47 of the largest. Sums of such numbers are exact in a
# float's 53 bits, so equal assignments stay equal and the search for prices ends.
GRID_BITS = 47
# With fewer rows, starting prices cost more than they save.
LEAST_PRICED_ROWS = 100
# From here on one solve can take a second, which is too long to go without a report.
LEAST_SLOW_ROWS = 800
BIDDERS = 64
# Larger problems go to the compiled solver. Under a cap it finds other prices, and those can tip
# a tie, so moving this line changes plans.
MOST_PLAIN_ROWS = 2000


@dataclass
class Optimum:
    """One most valuable assignment. `steps` and `start` count in units of `grid`."""

    assignment: Indices
    steps: Floats
    start: Floats
    grid: float
    noise: float
    report: Report

    @cached_property
    def prices(self) -> Floats:
        """The duals: prices at which each row likes its own apartment best; unused ones cost 0."""
        home, prices = self.assignment, self.start.copy()
        own = self.steps[np.arange(len(home)), home]
        unused = np.delete(np.arange(len(prices)), home)
        waiting = np.ones(len(home), dtype=bool)
        for turn in range(3 * len(prices) + 2):
            bidders = np.flatnonzero(waiting)
            if turn % 16 == 0:
                self.report(1 - len(bidders) / len(home))
            if 0 < turn < len(prices):
                # Those whose own price rose most go first, as in Dijkstra's method, which saves
                # most of the work. Later all go at once, which is sure to end (Bellman and Ford).
                risen = prices[home[bidders]] - self.start[home[bidders]]
                bidders = bidders[np.argsort(-risen, kind="stable")[:BIDDERS]]
            waiting[bidders] = False
            offers = self.steps[bidders]
            offers -= (own[bidders] - prices[home[bidders]])[:, None]
            best = offers.max(axis=0, initial=prices[unused].max(initial=0))
            # The margin is under one step unless promises drive prices beyond exact sums.
            raised = best > prices + prices.max() * 2.0**-51
            if not (raised.any() or waiting.any()):
                return (prices - prices.min()) * self.grid
            prices[raised] = best[raised]
            waiting |= raised[home]
        raise SolverError("The assignment that the solver returned is not the most valuable.")

    def tight_pairs(self) -> Mask:
        """The pairs that most valuable assignments are made of."""
        surplus = self.steps - self.prices / self.grid
        own = surplus[np.arange(len(self.assignment)), self.assignment]
        return surplus >= (own - self.noise / self.grid)[:, None]

    def lottery_assignment(self) -> Indices:
        """The optimum that the order of rows and columns picks: float error decides no tie."""
        must_be_used = self.prices > self.noise
        return _solve(np.where(self.tight_pairs(), -1.0 * must_be_used, np.inf), self.report)


def most_valuable(
    values: Floats,
    scale: float,
    report: Report = silent,
    prices: Floats | None = None,
    guess: Indices | None = None,
) -> Optimum:
    """Maximise the total of `values`, in which minus infinity forbids a pair.

    A square problem may start from the `prices` of a similar one, and its assignment `guess`.
    """
    report(0)
    grid = 2.0 ** (math.ceil(math.log2(scale)) - GRID_BITS)
    steps = values / grid
    np.rint(steps, out=steps)
    rows, columns = steps.shape
    if MOST_PLAIN_ROWS < rows <= columns <= 2 * rows and can_compile():
        rough = starting_prices(steps, part(report, 0, 0.4)) if prices is None else prices / grid
        assignment, start = augment(steps, np.rint(rough), guess, part(report, 0.4, 0.9))
        optimum = Optimum(assignment, steps, start, grid, NOISE * scale, part(report, 0.9, 1))
        if supports(steps, start, assignment, part(report, 0.9, 0.9)):
            optimum.prices = (start - start.min()) * grid
        return optimum
    if prices is not None or rows < LEAST_PRICED_ROWS or columns > 2 * rows:
        start = np.zeros(columns) if prices is None else np.rint(prices / grid)
        assignment = _solve(start - steps, report)
    else:
        start = starting_prices(steps, part(report, 0, 0.4))
        assignment = _solve_from(steps, start, report)
    return Optimum(assignment, steps, start, grid, NOISE * scale, part(report, 0.7, 1))


def _solve_from(steps: Floats, start: Floats, report: Report) -> Indices:
    """Solve at the starting prices, with rows of zeros to take the apartments left over."""
    rows, columns = steps.shape
    crowd = np.pad(largest_crowd(steps), (0, columns - rows))
    if crowd.sum() <= columns - rows:
        crowd = np.arange(columns) >= rows
    # The solver is slow on many equal rows, unless they come last and find the apartments that
    # they will share exactly tied.
    order = np.argsort(crowd, kind="stable")
    theirs = steps[order[-1]] if order[-1] < rows else np.zeros(columns)
    within_reach = np.sort((theirs - start)[theirs > -np.inf])
    surplus = within_reach[-min(int(crowd.sum()), len(within_reach))]
    prices = np.maximum(start, theirs - surplus)
    costs = np.zeros((columns, columns))
    costs[np.argsort(order)[:rows]] = steps
    np.subtract(prices, costs, out=costs)
    return _solve(costs, report)[np.argsort(order)[:rows]]


def _solve(costs: Floats, report: Report) -> Indices:
    # Imported late: it takes longer to load than a building takes to solve.
    from scipy.optimize import linear_sum_assignment

    if len(costs) < LEAST_SLOW_ROWS:
        return linear_sum_assignment(costs)[1].astype(np.intp)
    return while_reporting(lambda: linear_sum_assignment(costs), report)[1].astype(np.intp)
