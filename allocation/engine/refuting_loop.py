"""The compiled tree search that shows a ceiling on envy to be out of every assignment's reach.

Payments cancel round a cycle of rows, so under a ceiling no cycle may have a higher mean envy.
Rows are housed one by one. Each time, every pair of a row and an apartment that would close too
heavy a cycle with those housed is struck out. A branch ends when the rest cannot all be housed.
"""

from typing import NamedTuple

import numpy as np

from allocation.engine.arrays import Floats, Indices, Mask
from allocation.engine.compiling import callable_when_compiled

REFUTED, UNDECIDED, REACHED = range(3)
NONE = -1


class Tree(NamedTuple):
    new: Floats
    old: Floats
    twin: Indices  # for each apartment, an earlier one that is the same to all, or NONE
    open_pairs: Mask  # by depth, row and apartment
    paths: Floats  # by depth: the heaviest path between two housed rows, less the ceiling an arc
    rows: Indices  # by depth
    home: Indices  # by depth
    holder: Indices  # by apartment: a matching of all rows within the open pairs
    blame: Floats  # how often each row has ended a branch


def refute(tree: Tree, ceiling: float, nodes: int) -> tuple[int, int]:
    """The verdict on this ceiling, and how many of the `nodes` are left."""
    size, depth = len(tree.new), 0
    _choose(tree, 0)
    while depth >= 0:
        row, a = tree.rows[depth], tree.home[depth] + 1
        is_open = tree.open_pairs[depth, row]
        while a < size and (not is_open[a] or (tree.twin[a] != NONE and is_open[tree.twin[a]])):
            a += 1
        if a == size:
            depth -= 1
            continue
        if nodes == 0:
            return UNDECIDED, nodes
        tree.home[depth], nodes = a, nodes - 1
        if depth == size - 1:
            return REACHED, nodes
        _extend_paths(tree, depth, ceiling)
        if _strike_out(tree, depth, ceiling) and _all_can_be_housed(tree, depth + 1):
            depth += 1
            _choose(tree, depth)
    return REFUTED, nodes


@callable_when_compiled()
def _choose(tree: Tree, depth: int) -> None:
    """House next the row with the fewest apartments left, for the branches that it has ended."""
    rows, least, best = tree.rows, np.inf, depth
    for place in range(depth, len(rows)):
        left = 0
        for a in range(len(rows)):
            left += tree.open_pairs[depth, rows[place], a]
        if left / tree.blame[rows[place]] < least:
            least, best = left / tree.blame[rows[place]], place
    rows[depth], rows[best], tree.home[depth] = rows[best], rows[depth], NONE


@callable_when_compiled()
def _arc(tree: Tree, tail: int, head: int, ceiling: float) -> float:
    """The envy between the rows housed at two depths, less the ceiling."""
    i, j, new, old = tree.rows[tail], tree.rows[head], tree.new, tree.old
    return new[i, tree.home[head]] - old[i, j] - new[i, tree.home[tail]] + old[i, i] - ceiling


@callable_when_compiled()
def _extend_paths(tree: Tree, last: int, ceiling: float) -> None:
    before, paths = tree.paths[last], tree.paths[last + 1]
    for s in range(last):
        paths[s, last] = paths[last, s] = -np.inf
    for t in range(last):
        inward, outward = _arc(tree, t, last, ceiling), _arc(tree, last, t, ceiling)
        for s in range(last):
            paths[s, last] = max(paths[s, last], before[s, t] + inward)
            paths[last, s] = max(paths[last, s], outward + before[t, s])
    paths[last, last] = 0
    for s in range(last):
        for t in range(last):
            paths[s, t] = max(before[s, t], paths[s, last] + paths[last, t])


@callable_when_compiled()
def _strike_out(tree: Tree, last: int, ceiling: float) -> bool:
    """Close the pairs that make too heavy a cycle through the last row. False if a row has none."""
    new, old, rows, home, paths = tree.new, tree.old, tree.rows, tree.home, tree.paths[last + 1]
    size, before, after = len(new), tree.open_pairs[last], tree.open_pairs[last + 1]
    for place in range(last + 1, size):
        k, to_last = rows[place], -np.inf
        for t in range(last + 1):
            to_last = max(to_last, new[k, home[t]] - old[k, rows[t]] + paths[t, last])
        for a in range(size):
            after[k, a] = before[k, a]
        after[k, home[last]] = False
        for t in range(last + 1):
            i = rows[t]
            rest = to_last + paths[last, t] + old[k, k] - old[i, k] + old[i, i] - new[i, home[t]]
            for a in range(size):
                after[k, a] &= new[k, a] - new[i, a] >= rest - 2 * ceiling
        left = 0
        for a in range(size):
            left += after[k, a]
        if left == 0:
            tree.blame[k] += 1
            return False
    return True


@callable_when_compiled()
def _all_can_be_housed(tree: Tree, depth: int) -> bool:
    """Mend the last matching of the rows not yet housed, by augmenting paths."""
    size, is_open = len(tree.new), tree.open_pairs[depth]
    holder, waiting = tree.holder, tree.rows[depth:]
    home, via, queue = np.full(size, size), np.empty(size, np.intp), np.empty(size, np.intp)
    for row in waiting:
        home[row] = NONE
    for a in range(size):
        if holder[a] != NONE and home[holder[a]] == NONE and is_open[holder[a], a]:
            home[holder[a]] = a
        else:
            holder[a] = NONE
    for mover in waiting:
        if home[mover] != NONE:
            continue
        via[:] = NONE
        queue[0], taken, count, end = mover, 0, 1, NONE
        while end == NONE and taken < count:
            row, taken = queue[taken], taken + 1
            for a in range(size):
                if is_open[row, a] and via[a] == NONE:
                    via[a] = row
                    if holder[a] == NONE:
                        end = a
                        break
                    queue[count], count = holder[a], count + 1
        if end == NONE:
            for place in range(count):
                tree.blame[queue[place]] += 1 / count
            return False
        while end != NONE:
            row = holder[end] = via[end]
            home[row], end = end, home[row]
    return True
