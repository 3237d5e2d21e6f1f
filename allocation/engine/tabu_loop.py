"""The compiled walk of the tabu search. Amounts are in units of the softness, as in soft_envy.py.

Row i's envy of row j, who holds apartment a, has the weight
`liking[a, i] · old_liking[j, i] · worth[j] · need[i]`, which is exp(envy) up to a common factor.
So the weight that a swap would leave is two sums over the rows, and needs no sum at all when the
rows agree on the old values.
"""

from math import exp, log, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from allocation.engine.arrays import Floats, Indices
from allocation.engine.compiling import callable_when_compiled

# Each step weighs every swap of this many rows, drawn by how much envy they are part of. With
# agreed old values, weighing is cheaper.
MOVERS, MOVERS_IF_AGREED = 3, 6
# For one to three times so many steps, a row may not take back an apartment.
TABU_STEPS = 4
# For so many steps, a row may not move after a forced swap.
FROZEN_STEPS = 5
# As a share of a row's mean weight.
LEAST_GAIN = 0.1
# The price of money moves only part of the way at each sweep, or it swings.
DAMPING = 0.3
TINY = 1e-30
# A sum from which its largest term is taken out keeps this share, in place of float error.
RESIDUE = 1e-12
IN_ANY_ORDER = {"reassoc", "contract"}


class Landscape(NamedTuple):
    """What stays fixed at one softness."""

    taste: Floats  # by apartment and row, in money
    softness: float
    liking: Floats  # exp(taste / softness)
    old_liking: Floats  # a single row of ones, if all rows agree on the old values
    least_worth: Floats  # by row and apartment
    floors: Floats  # the same as payments
    slack: float
    total_worth: float  # the sum of log worth at which payments add up to zero
    capped: bool


class Walk(NamedTuple):
    home: Indices
    worth: Floats
    need: Floats
    seen: Floats  # the row's outward weight, over its need
    wanted: Floats  # the row's inward weight, over its worth
    barred_until: NDArray[np.int16]  # by row and apartment
    frozen_until: Indices
    thrift: Floats  # one number: the price of money
    best: Indices
    least: Floats  # one number: the soft envy of `best`


def walk(land: Landscape, w: Walk, first: int, draws: Floats) -> None:
    """Make one swap for each row of `draws`, which holds uniform random numbers."""
    size, home = len(w.home), w.home
    movers = MOVERS if len(land.old_liking) > 1 else MOVERS_IF_AGREED
    options = np.empty((3, movers, size))
    change, mine, theirs = options[0], options[1], options[2]
    rows, keys = np.empty(movers, np.intp), np.empty(size)
    for _ in range(3 if first == 0 else 0):
        _balance(land, w)
    for turn in range(len(draws)):
        step, draw = first + turn, draws[turn]
        for row in range(size):
            keys[row] = (_load(w, row) + TINY) / -log(draw[row] + TINY)
            keys[row] *= w.frozen_until[row] <= step
        for place in range(movers):
            rows[place] = keys.argmax()
            keys[rows[place]] = -1
            _weigh_swaps(land, w, rows[place], step, change[place], mine[place], theirs[place])
        place, k = divmod(change.argmin(), size)
        if change[place, k] == np.inf:
            continue
        if change[place, k] > -LEAST_GAIN / size:
            place = 0
            while change[place].min() == np.inf:
                place += 1
            k = _forced_partner(land, w, rows[place], change[place], draw[size:])
            w.frozen_until[rows[place]] = step + FROZEN_STEPS
        j = rows[place]
        if not change[place, k] < np.inf:
            continue
        w.barred_until[j, home[j]] = step + int(TABU_STEPS * (1 + 2 * draw[-1]))
        w.barred_until[k, home[k]] = step + int(TABU_STEPS * (1 + 2 * draw[-2]))
        home[j], home[k] = home[k], home[j]
        w.worth[j], w.worth[k] = mine[place, k], theirs[place, k]
        value = _balance(land, w)
        if value < w.least[0]:
            w.least[0] = value
            for row in range(size):
                w.best[row] = home[row]


@callable_when_compiled()
def _load(w: Walk, row: int) -> float:
    return w.need[row] * w.seen[row] + w.worth[row] * w.wanted[row]


@callable_when_compiled(fastmath=IN_ANY_ORDER)
def _weigh_swaps(
    land: Landscape, w: Walk, j: int, step: int, change: Floats, mine: Floats, theirs: Floats
) -> None:
    """For row j with each other row: the change in weight, and the best worth of each of them."""
    liking, old_liking, least, floors = land.liking, land.old_liking, land.least_worth, land.floors
    home, worth, need, seen, wanted = w.home, w.worth, w.need, w.seen, w.wanted
    barred, frozen, thrift = w.barred_until, w.frozen_until, w.thrift[0]
    size, a, disagree = len(home), home[j], int(len(old_liking) > 1)
    room = land.slack
    for row in range(size):
        room -= floors[row, home[row]]
    of_j, of_a = old_liking[j * disagree] * need, liking[a] * need
    of_j[j] = of_a[j] = 0.0
    for k in range(size):
        b, change[k] = home[k], np.inf
        if k == j or max(barred[j, b], barred[k, a], frozen[j], frozen[k]) > step:
            continue
        if floors[j, b] + floors[k, a] - floors[j, a] - floors[k, b] > room:
            continue
        old_jk, old_kj = old_liking[k * disagree, j], old_liking[j * disagree, k]
        jk, kj = liking[b, j] * old_jk, liking[a, k] * old_kj
        if disagree:
            kept_j, kept_a, of_j[k], of_a[k] = of_j[k], of_a[k], 0.0, 0.0
            in_j = in_k = 0.0
            for i in range(size):
                in_j += liking[b, i] * of_j[i]
                in_k += old_liking[k, i] * of_a[i]
            of_j[k], of_a[k] = kept_j, kept_a
        else:
            in_j = max(wanted[k] - jk * need[j], RESIDUE * wanted[k])
            in_k = max(wanted[j] - kj * need[k], RESIDUE * wanted[j])
        # Need times worth, once they have moved.
        own_j = need[j] * worth[j] * liking[a, j] / liking[b, j]
        own_k = need[k] * worth[k] * liking[b, k] / liking[a, k]
        out_j = own_j * max(seen[j] - jk * worth[k], RESIDUE * seen[j])
        out_k = own_k * max(seen[k] - kj * worth[j], RESIDUE * seen[k])
        to_k, to_j = own_j * liking[a, j] * old_jk, own_k * liking[b, k] * old_kj
        x = _best_worth(in_j + to_j / worth[j], out_j + to_k * worth[j], thrift, least[j, b])
        y = _best_worth(in_k + to_k / x, out_k + to_j * x, thrift, least[k, a])
        after = in_j * x + (out_j + to_k * y) / x + in_k * y + (out_k + to_j * x) / y
        before = need[j] * (seen[j] - jk * worth[k]) + need[k] * (seen[k] - kj * worth[j])
        after -= before + wanted[j] * worth[j] + wanted[k] * worth[k]
        if thrift > 0 and after < 100:
            after += thrift * log(x / worth[j] * y / worth[k])
        if abs(after) < np.inf:
            change[k], mine[k], theirs[k] = after, x, y


@callable_when_compiled(fastmath=IN_ANY_ORDER)
def _forced_partner(land: Landscape, w: Walk, j: int, change: Floats, draw: Floats) -> int:
    """A partner whose apartment really differs, as swaps of like for like lead nowhere."""
    taste, home, size = land.taste, w.home, len(w.home)
    weights = land.liking[home[j]] * land.old_liking[j % len(land.old_liking)] * w.need
    weights *= w.worth[j]
    weights[j] = -w.need[j] * w.seen[j]
    pull = np.zeros(size)
    for k in range(size):
        slope = 0.0
        for i in range(size):
            slope += weights[i] * taste[home[k], i]
        pull[k] = slope / land.softness
    least, partner, enough = np.inf, j, pull[j] - _load(w, j) / 2
    for k in range(size):
        harm = log(max(change[k] + 1, TINY) * -log(draw[k] + TINY)) + 1000 * (pull[k] > enough)
        if harm < least:
            least, partner = harm, k
    return partner


@callable_when_compiled(fastmath=IN_ANY_ORDER)
def _balance(land: Landscape, w: Walk) -> float:
    """Move payments toward the least total weight, and return the soft envy."""
    liking, old_liking, least = land.liking, land.old_liking, land.least_worth
    home, worth, need, seen, wanted = w.home, w.worth, w.need, w.seen, w.wanted
    size, disagree = len(home), int(len(old_liking) > 1)
    for i in range(size):
        seen[i] = 0
    for j in range(size):
        a, o, kept, amount = home[j], j * disagree, seen[j], worth[j]
        need[j] = 1 / (liking[a, j] * old_liking[o, j] * amount)
        for i in range(size):
            seen[i] += liking[a, i] * old_liking[o, i] * amount
        seen[j] = kept
    value, excess, free = _normalise(w), -land.total_worth, 0
    for j in range(size):
        a, o, kept = home[j], j * disagree, seen[j]
        own = need[j] * worth[j]
        best = _best_worth(_wanted(land, w, j), own * kept, w.thrift[0], least[j, a])
        rise = best - worth[j]
        for i in range(size):
            seen[i] = max(seen[i] + liking[a, i] * old_liking[o, i] * rise, RESIDUE * seen[i])
        worth[j], need[j], seen[j] = best, own / best, kept
        excess, free = excess + log(best), free + (best > least[j, a])
    if land.capped:
        step = exp(DAMPING * min(max(excess / max(free, 1), -1.0), 1.0))
        w.thrift[0] = min(max(w.thrift[0] * step, 1e-9), 1.0)
    value += _normalise(w)
    for j in range(size):
        wanted[j] = _wanted(land, w, j)
    return value + w.thrift[0] * excess


@callable_when_compiled(fastmath=IN_ANY_ORDER, forceinline=True)
def _wanted(land: Landscape, w: Walk, j: int) -> float:
    liking, old_liking, need = land.liking, land.old_liking, w.need
    a, o, own, inward = w.home[j], j * int(len(old_liking) > 1), need[j], 0.0
    need[j] = 0
    for i in range(len(need)):
        inward += liking[a, i] * old_liking[o, i] * need[i]
    need[j] = own
    return inward


@callable_when_compiled()
def _normalise(w: Walk) -> float:
    """Scale the weights to a total of one, and return the logarithm of the total that they had."""
    total = 0.0
    for j in range(len(w.need)):
        total += w.need[j] * w.seen[j]
    for j in range(len(w.need)):
        w.need[j] /= total
    return log(total)


@callable_when_compiled()
def _best_worth(inward: float, outward: float, thrift: float, least: float) -> float:
    """The x ≥ least that minimises inward·x + outward/x + thrift·log x."""
    return max(2 * outward / (thrift + sqrt(thrift * thrift + 4 * inward * outward)), least)
