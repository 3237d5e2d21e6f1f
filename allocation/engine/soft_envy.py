"""A smooth stand-in for the largest envy, under which many swaps can be judged at once.

The weight of a pair is exp(envy / softness), and the search lowers the total weight. A row that
takes another apartment meets new weights on its arcs in and out; one matrix product gives those
for all swaps, and the row's best payment then has a closed form. Caps enter as a price on money,
`thrift`, which rises until the payments sum to zero. Nothing here is reported: it only steers.
"""

import numpy as np

from allocation.engine.arrays import Floats, Indices
from allocation.engine.problem import OrderedProblem

# Exponents are clipped here, so that a product of two weights still fits a float.
LARGEST_EXPONENT = 300.0
TINY = 1e-30
SWEEPS = 4


class SoftEnvy:
    """An assignment with nearly balanced payments. Amounts are in units of `softness`."""

    def __init__(
        self, problem: OrderedProblem, assignment: Indices, payments: Floats, softness: float
    ) -> None:
        self.assignment = assignment.copy()
        self.softness = softness
        self.payments = payments / softness
        self.pair_floors = -problem.caps_by_pair().take(assignment, axis=1) / softness
        self.floors = self.pair_floors.diagonal()
        self.capped = bool(np.isfinite(self.floors).any())
        self.slack = problem.slack / softness
        self.thrift = 0.1 / problem.size if self.capped else 0.0
        self.old = problem.old / softness
        # Column j is row j's new apartment. Without its common price, what is left is taste.
        values = problem.new.take(assignment, axis=1) / softness
        values -= values.mean(axis=1, keepdims=True)
        self.price = values.mean(axis=0)
        self.taste = values - self.price
        self.liking = _exp(self.taste)
        self.balance()

    def envy(self) -> Floats:
        envy = self.taste - self.old
        envy += self.price + self.payments
        envy -= envy.diagonal().copy()[:, None]
        np.fill_diagonal(envy, -np.inf)
        return envy

    def balance(self) -> None:
        """Move payments toward the least total weight, and scale the weights to a total of one."""
        envy = self.envy()
        top = envy.max()
        weights, shift = _exp(envy - top), np.zeros(len(envy))
        np.fill_diagonal(weights, 0)
        for _ in range(SWEEPS):
            scale = _exp(shift)
            inward, outward = (1 / scale) @ weights * scale, weights @ scale / scale
            total, room = inward.sum(), self.floors - self.payments - shift
            inward, outward = inward / total + TINY, outward / total + TINY
            # All rows move at once, so each goes only part of the way.
            move = 0.6 * self._best_shift(inward, outward, room)
            shift += move
            if self.capped:
                excess = (self.payments + shift).sum() / max((move > 0.6 * room).sum(), 1)
                self.thrift = min(max(self.thrift * np.exp(np.clip(excess, -1, 1)), 1e-9), 1.0)
        self.payments += shift
        scale = _exp(shift)
        weights *= scale
        weights /= scale[:, None]
        total = weights.sum()
        self.weights = weights / total
        self.outward = self.weights.sum(axis=1)
        self.load = self.weights.sum(axis=0) + self.outward
        self.value = top + np.log(total) + self.thrift * self.payments.sum()

    @np.errstate(all="ignore")  # A swap so bad that its weight overflows is simply never taken.
    def swaps(self, rows: Indices) -> tuple[Floats, Floats, Floats]:
        """For each of `rows` with each other row: the change in weight, and both rows' shifts."""
        liking, weights = self.liking.copy(), self.weights
        rest = weights / liking
        np.fill_diagonal(liking, 0)
        own, column = self.liking.diagonal(), rows[:, None]
        to, back = weights[rows], weights[:, rows].T
        # How much better than the other's apartment each of the two likes her own.
        mine, theirs = own[column] / self.liking[rows], own / self.liking[:, rows].T
        dearer = self.price - self.price[column]
        my_floor, their_floor = self.pair_floors[rows], self.pair_floors[:, rows].T
        my_room, their_room = my_floor - self.payments[column], their_floor - self.payments
        sides = []
        for inward, outward, least in (
            (rest[:, rows].T @ liking, (self.outward[column] - to) * mine, my_room + dearer),
            (liking[:, rows].T @ rest, (self.outward - back) * theirs, their_room - dearer),
        ):
            inward, outward = inward + TINY, np.abs(outward) + TINY
            shift = self._best_shift(inward, outward, least)
            scale = _exp(shift)
            sides.append((shift, inward * scale + outward / scale + self.thrift * shift))
        (first, first_weight), (second, second_weight) = sides
        apart = _exp(second - first)
        between = to * (mine**2 * apart + 1) + back * (theirs**2 / apart + 1)
        change = first_weight + second_weight + between - self.load[column] - self.load
        change[~np.isfinite(change + first + second)] = np.inf
        change[np.arange(len(rows)), rows] = np.inf
        due = self.floors.sum() + my_floor + their_floor - self.floors[column] - self.floors
        change[due > self.slack] = np.inf
        return change, first - dearer, second + dearer

    def pull(self, row: int) -> Floats:
        """How fast the weight on this row's arcs changes on the way to each other apartment."""
        slopes = self.weights[:, row] @ self.taste - self.outward[row] * self.taste[row]
        return slopes - slopes[row]

    def swap(self, one: int, other: int, shifts: tuple[float, float]) -> None:
        pair, crossed = [one, other], [other, one]
        for by_row in self.assignment, self.price:
            by_row[pair] = by_row[crossed]
        for table in self.taste, self.liking, self.pair_floors:
            table[:, pair] = table[:, crossed]
        self.payments[pair] += shifts
        self.balance()

    def _best_shift(self, inward: Floats, outward: Floats, least: Floats) -> Floats:
        """The x ≥ least that minimises inward·exp(x) + outward·exp(−x) + thrift·x."""
        if not self.capped:
            return np.log(outward / inward) / 2
        root = np.sqrt(self.thrift**2 + 4 * inward * outward)
        return np.maximum(np.log(2 * outward / (self.thrift + root)), least)


def _exp(exponents: Floats) -> Floats:
    return np.exp(np.minimum(np.maximum(exponents, -LARGEST_EXPONENT), LARGEST_EXPONENT))
