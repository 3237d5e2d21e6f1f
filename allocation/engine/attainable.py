"""The least level, or cap, at which the bills that rows can bear cover what others are due."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from allocation.engine.arrays import Floats, Indices
from allocation.engine.assignment import MOST_PLAIN_ROWS, Optimum, most_valuable
from allocation.engine.problem import OrderedProblem
from allocation.engine.progress import Report, part

LEAST_SAMPLED_ROWS = 250
# In a large problem the last prices serve, if no due or cap moved by this share of the scale.
NEAR = 0.005


@dataclass(frozen=True)
class Refutation:
    """Prices which show that no assignment can pay its way at `at`, a level or a cap."""

    at: float
    prices: Floats


class Collector:
    """A run of similar assignment problems, each started from the prices of the one before."""

    def __init__(self, problem: OrderedProblem, report: Report) -> None:
        self.problem = problem
        self.heartbeat = part(report, 0, 0)
        self.prices = np.zeros(problem.size)
        self.assignment: Indices | None = None
        self.terms = np.full((2, problem.size), np.nan)

    def most(self, due: Floats, caps: Floats) -> Optimum:
        """The assignment that collects most if rows pay all beyond their due, up to their caps."""
        bills = self.problem.new - due[:, None]
        bills = self.problem.where_allowed(np.minimum(bills, caps[:, None], out=bills))
        near = np.allclose(self.terms, (due, caps), rtol=0, atol=NEAR * self.problem.scale)
        start, self.terms = self.prices, np.array((due, caps))
        if len(bills) <= MOST_PLAIN_ROWS or not near:
            start = min(start, self._sampled_prices(bills), key=partial(_bound, bills))
        optimum = most_valuable(bills, self.problem.scale, self.heartbeat, start, self.assignment)
        self.prices, self.assignment = optimum.prices, optimum.assignment
        return optimum

    def _sampled_prices(self, bills: Floats) -> Floats:
        """Prices from a third of the rows and apartments, solved exactly.

        Smoothed prices would be slower: they blur the ties of the many rows at their caps.
        """
        if len(bills) < LEAST_SAMPLED_ROWS:
            return np.zeros(len(bills))
        bills = np.maximum(bills, bills.min(where=bills > -np.inf, initial=0))
        rows = bills[np.argsort(bills.mean(axis=1))[1::3]]
        sample = rows.take(np.argsort(bills.mean(axis=0))[1::3], axis=1)
        start = self._sampled_prices(sample)
        prices = most_valuable(sample, self.problem.scale, self.heartbeat, start).prices
        return (rows - (sample - prices).max(axis=1, keepdims=True)).max(axis=0, initial=0)


def _bound(bills: Floats, prices: Floats) -> float:
    """What no assignment collects more than, by these prices. Good prices make it low."""
    blocks = (bills[first : first + 32] for first in range(0, len(bills), 32))
    return prices.sum() + np.concatenate([(block - prices).max(axis=1) for block in blocks]).sum()


def least_shift(amounts: Floats, floors: Floats, budget: float = 0.0) -> float:
    """The least t with Σ max(amount − t, floor) ≤ budget; infinite if there is none."""
    if floors.sum() > budget:
        return math.inf
    # The rows above their floors are always the first k in this order; t must suit every k.
    order = np.argsort(floors - amounts, kind="stable")
    at_floor = np.append(np.cumsum(floors[order][:0:-1])[::-1], 0.0)
    totals = np.cumsum(amounts[order]) + at_floor - budget
    return float((totals / np.arange(1, len(order) + 1)).max())


def least_attainable(
    solve_at: Callable[[float], Optimum],
    least_for: Callable[[Indices], float],
    bracket: tuple[float, float],
    step: float,
    report: Report,
) -> tuple[float, Refutation]:
    """The least level or cap that some assignment attains, and a refutation one `step` below.

    The assignment that collects most at a trial point attains that point if any does. Newton
    steps try just below the best known; where they crawl, as at zero caps, the trials leap.
    """
    low, high = bracket
    leap, last_gain, left = 1, math.inf, 1.0
    while True:
        report(1 - (left := 0.8 * left))
        trial = high - step * leap
        optimum = solve_at(trial)
        attained = least_for(optimum.assignment)
        gain, high = high - attained, min(high, attained)
        if attained <= trial + step / 2:
            crawling = gain > last_gain / 2
            leap = max(int(min(4 * gain, (high - low) / 2) / step), 1) if crawling else 1
            last_gain = gain
        elif leap > 1:
            low, leap, last_gain = trial, 1, math.inf
        else:
            return high, Refutation(trial, optimum.prices)
