"""The Hungarian method by shortest augmenting paths, compiled, for large assignment problems.

Unlike SciPy's solver, it starts from given prices and pairs, and returns the prices that it ends
at. From no pairs, those are the least prices that support the optimum.
"""

import numpy as np
from numpy.typing import NDArray

from allocation.engine.arrays import Floats, Indices, Mask
from allocation.engine.compiling import callable_when_compiled, run_compiled
from allocation.engine.errors import SolverError
from allocation.engine.progress import Report, part

FREE = -1
SCANS_A_REPORT = 20_000


def augment(
    values: Floats, start: Floats, guess: Indices | None, report: Report
) -> tuple[Indices, Floats]:
    """A most valuable assignment and its prices. Rows of zeros take the apartments left over."""
    rows, columns = values.shape
    prices, home, holder = start.copy(), np.full(columns, FREE), np.full(columns, FREE)
    if guess is not None:
        kept = np.flatnonzero(run_compiled(_content, part(report, 0, 0), values, prices, guess))
        home[kept], holder[guess[kept]] = guess[kept], kept
    kinds = _kinds(values)
    # Equal rows go last, when few paths still run through them.
    order = np.argsort(np.bincount(kinds)[kinds], kind="stable")
    done = 0
    while done < columns:
        report(done / columns)
        state = values, prices, home, holder, kinds, order
        done = run_compiled(_house, part(report, 0, 0), *state, done)
        if done < 0:
            raise SolverError("The assignment problem has no solution.")
    return home[:rows], prices


def supports(values: Floats, prices: Floats, assignment: Indices, report: Report) -> bool:
    """Whether these prices prove the assignment, with no allowance for float error."""
    unused = np.delete(prices, assignment)
    content = run_compiled(_content, report, values, prices, assignment)
    return bool(content.all() and (unused == prices.min()).all())


def _kinds(values: Floats) -> Indices:
    """For each row, an earlier one that is equal to it or else itself; then the rows of zeros."""
    rows, columns = values.shape
    kinds, seen = np.minimum(np.arange(columns), rows), dict[bytes, int]()
    for row, cells in enumerate(values):
        first = seen.setdefault(cells[:: max(columns // 64, 1)].tobytes(), row)
        if first < row and (cells == values[first]).all():
            kinds[row] = first
    return kinds


def _house(
    values: Floats,
    prices: Floats,
    home: Indices,
    holder: Indices,
    kinds: Indices,
    order: Indices,
    done: int,
) -> int:
    """House the rows of `order` from place `done` on, for a while. Returns the next place."""
    size = len(prices)
    zeros, distance, open_prices = np.zeros(size), np.empty(size), np.empty(size)
    via, reached = np.empty(size, np.int32), np.empty(size, np.intp)
    settled, scanned = np.empty(size), np.full(size + 1, FREE)
    scans = 0
    while done < size and scans < SCANS_A_REPORT:
        mover, done = order[done], done + 1
        if home[mover] != FREE:
            continue
        # Dijkstra's method. A settled apartment is out of the scans: infinitely dear and far.
        for a in range(size):
            distance[a], open_prices[a] = np.inf, prices[a]
        row, level, count, taken, end = mover, 0.0, 0, 0, FREE
        while end == FREE:
            if scanned[kinds[row]] != mover:
                scanned[kinds[row]], scans = mover, scans + 1
                cells = values[row] if row < len(values) else zeros
                if row == mover:
                    surplus = _best_surplus(cells, prices)
                else:
                    surplus = cells[home[row]] - prices[home[row]]
                _relax(cells, open_prices, level + surplus, row, distance, via)
            elif taken < count:
                row, taken = holder[reached[taken]], taken + 1
                continue
            least, first, last = _nearest(distance)
            if taken == count or least <= level:
                if not least < np.inf:
                    return -1
                level = least
                for a in range(first, last + 1):
                    if distance[a] == level:
                        end = a if end == FREE and holder[a] == FREE else end
                        reached[count], settled[count], count = a, level, count + 1
                        distance[a] = open_prices[a] = np.inf
            row, taken = holder[reached[taken]], taken + 1
        for place in range(count):
            prices[reached[place]] += level - settled[place]
        while end != FREE:
            row = holder[end] = via[end]
            home[row], end = end, home[row]
    return done


def _content(values: Floats, prices: Floats, home: Indices) -> Mask:
    """The rows that like no apartment better than their own, at these prices."""
    content = np.zeros(len(values), np.bool_)
    for row, own in enumerate(home):
        content[row] = values[row, own] - prices[own] >= _best_surplus(values[row], prices)
    return content


@callable_when_compiled(fastmath={"nnan", "nsz"})
def _best_surplus(cells: Floats, prices: Floats) -> float:
    best = -np.inf
    for a in range(len(prices)):
        surplus = cells[a] - prices[a]
        best = surplus if surplus > best else best
    return best


@callable_when_compiled()
def _relax(
    cells: Floats, prices: Floats, offset: float, row: int, distance: Floats, via: NDArray[np.int32]
) -> None:
    for a in range(len(prices)):
        through, known = max(offset + (prices[a] - cells[a]), 0.0), distance[a]
        via[a] = row if through < known else via[a]
        distance[a] = through if through < known else known


@callable_when_compiled()
def _nearest(distance: Floats) -> tuple[float, int, int]:
    """The least distance, and its first and last place.

    Floats that are not negative sort as their bits do, and whole numbers compare much faster.
    """
    bits = distance.view(np.int64)
    least, first, last = bits[0], len(bits), 0
    for a in range(len(bits)):
        least = min(least, bits[a])
    for a in range(len(bits)):
        first = min(first, a if bits[a] == least else len(bits))
        last = max(last, a if bits[a] == least else 0)
    return distance[first], first, last
