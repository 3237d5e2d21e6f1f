"""The inner loop of levelling. It runs as it stands, or compiled, and gives the same bits.

Each scan of a whole row or column is written twice: for NumPy, and as a loop for the compiler.
"""

from typing import NamedTuple

import numpy as np

from allocation.engine.arrays import Floats, Indices
from allocation.engine.compiling import callable_when_compiled

NONE = -1
# NumPy scans large blocks of arcs in pieces of about this many cells, which stay in the cache.
BLOCK_CELLS = 1 << 16


class Forest(NamedTuple):
    """Groups of rows, each known by its leader and paid `base − depth·ceiling`."""

    envy: Floats
    arcs: Floats  # the heaviest arc from group to group
    base: Floats
    depth: Floats  # NaN once a group is part of another, so that no arc of it is ever reached
    due: Floats  # a ceiling no lower than the one at which the group's next arc is reached
    offset: Floats  # how much more a row is paid than its leader
    leader: Indices
    rank: Indices  # a row's place in its group
    parent: Indices
    child: Indices  # the first; `younger` and `older` link the rest
    younger: Indices
    older: Indices
    scratch: Indices
    cycle_arcs: Indices  # tail, head and the number of the cycle
    counts: Indices  # of groups, cycles and cycle arcs


def advance(
    f: Forest, ceiling: float, tail: int, head: int, events: int, capped: bool
) -> tuple[float, int, int]:
    """Take this event and up to `events` in all, and return the next one.

    Under caps the caller judges whether the payments have reached a sum of zero. Compiled code
    returns to it when they come near, and NumPy after every event.
    """
    if tail == NONE:
        update_tails(f, np.arange(len(f.due)))
        return _next_event(f)
    for _ in range(events):
        top = head
        for _step in range(int(f.depth[head] - f.depth[tail])):
            top = f.parent[top]
        if top == tail:
            _merge(f, head, tail, ceiling)
        else:
            moved = f.scratch[: _list_subtree(f, tail, 0)]
            shift = f.arcs[tail, head] + f.base[head] - f.base[tail]
            _add(f.base, moved, shift)
            _add(f.depth, moved, f.depth[head] + 1 - f.depth[tail])
            hang(f, tail, head)
            _update_heads(f, moved)
        if f.counts[0] == 1:
            break
        ceiling, tail, head = _next_event(f)
        if capped and _nearly_paid_out(f, ceiling):
            break
    return ceiling, tail, head


@callable_when_compiled()
def _next_event(f: Forest) -> tuple[float, int, int]:
    """The next ceiling at which an arc is reached, with the arc's tail and head."""
    tail = _first_largest(f.due)
    while True:
        ceiling, head = _next_arc(f, tail)
        f.due[tail] = ceiling
        first = _first_largest(f.due)
        if f.due[first] <= ceiling:
            return ceiling, tail, head
        tail = first


@callable_when_compiled()
def _merge(f: Forest, bottom: int, top: int, ceiling: float) -> None:
    """Make one group of the cycle from `top` down to `bottom`, and record the cycle's arcs."""
    tail, head = top, bottom
    for _ in range(int(f.depth[bottom] - f.depth[top]) + 1):
        record = f.cycle_arcs[f.counts[2]]
        record[0], record[1] = row_arc(f, tail, head)
        record[2] = f.counts[1]
        f.counts[2] += 1
        tail, head = head, f.parent[head]
    f.counts[1] += 1
    f.scratch[0], lifted, group = top, 1, bottom
    while group != top:
        rise, above = f.depth[group] - f.depth[top], f.parent[group]
        _absorb(f, top, group, f.base[group] - f.base[top] - rise * ceiling)
        f.depth[group], f.due[group] = np.nan, -np.inf
        f.counts[0] -= 1
        hang(f, group, NONE)
        first = lifted
        while f.child[group] != NONE:
            lifted = _list_subtree(f, f.child[group], lifted)
            hang(f, f.child[group], top)
        if lifted > first:
            _add(f.depth, f.scratch[first:lifted], -rise)
            _add(f.base, f.scratch[first:lifted], -rise * ceiling)
        group = above
    f.arcs[top, top] = -np.inf
    update_tails(f, f.scratch[:lifted])


@callable_when_compiled()
def hang(f: Forest, group: int, parent: int) -> None:
    if f.parent[group] != NONE:
        older, younger = f.older[group], f.younger[group]
        if older == NONE:
            f.child[f.parent[group]] = younger
        else:
            f.younger[older] = younger
        if younger != NONE:
            f.older[younger] = older
    f.parent[group] = parent
    if parent != NONE:
        f.older[group], f.younger[group] = NONE, f.child[parent]
        if f.child[parent] != NONE:
            f.older[f.child[parent]] = group
        f.child[parent] = group


@callable_when_compiled()
def _list_subtree(f: Forest, top: int, place: int) -> int:
    """Write the groups from `top` down into `scratch`, from `place` on. Returns where they end."""
    found, child, younger = f.scratch, f.child, f.younger
    found[place], end = top, place + 1
    while place < end:
        group = child[found[place]]
        while group != NONE:
            found[end], group, end = group, younger[group], end + 1
        place += 1
    return end


def _first_largest_loop(amounts: Floats) -> int:
    # By blocks, since a processor finds a largest amount far faster than its place.
    record, place = -np.inf, 0
    for first in range(0, len(amounts), 128):
        block, largest = amounts[first : first + 128], -np.inf
        for at in range(len(block)):
            largest = block[at] if block[at] > largest else largest
        if largest > record:
            record, place = largest, first
    while amounts[place] < record:
        place += 1
    return place


@callable_when_compiled(_first_largest_loop, fastmath={"nnan", "nsz"})
def _first_largest(amounts: Floats) -> int:
    return int(amounts.argmax())


def _add_loop(amounts: Floats, groups: Indices, shift: float) -> None:
    for group in groups:
        amounts[group] += shift


@callable_when_compiled(_add_loop)
def _add(amounts: Floats, groups: Indices, shift: float) -> None:
    amounts[groups] += shift


def _nearly_paid_out_loop(f: Forest, ceiling: float) -> bool:
    total = size = 0.0
    for row, group in enumerate(f.leader):
        total += f.base[group] + f.offset[row] - f.depth[group] * ceiling
        size += abs(f.base[group]) + abs(f.offset[row]) + abs(f.depth[group] * ceiling)
    return not total < -1e-9 * size


@callable_when_compiled(_nearly_paid_out_loop)
def _nearly_paid_out(f: Forest, ceiling: float) -> bool:
    return True


def _absorb_loop(f: Forest, top: int, group: int, lead: float) -> None:
    arcs, depth, leader = f.arcs, f.depth, f.leader
    size = 0
    for other in range(len(depth)):
        size += leader[other] == top
        arcs[top, other] = max(arcs[top, other], arcs[group, other] - lead)
    for other in range(len(depth)):
        if depth[other] >= 0:
            arcs[other, top] = max(arcs[other, top], arcs[other, group] + lead)
        if leader[other] == group:
            leader[other] = top
            f.offset[other] += lead
            f.rank[other] += size


@callable_when_compiled(_absorb_loop)
def _absorb(f: Forest, top: int, group: int, lead: float) -> None:
    """Make `group`, whose leader is paid `lead` more, a part of `top`."""
    np.maximum(f.arcs[top], f.arcs[group] - lead, out=f.arcs[top])
    np.maximum(f.arcs[:, top], f.arcs[:, group] + lead, out=f.arcs[:, top])
    rows = (f.leader == group).nonzero()[0]
    f.rank[rows] += np.count_nonzero(f.leader == top)
    f.offset[rows] += lead
    f.leader[rows] = top


def _members_loop(f: Forest, group: int) -> Indices:
    members, count = np.empty(len(f.leader), np.intp), 0
    for row, leader in enumerate(f.leader):
        if leader == group:
            members[f.rank[row]], count = row, count + 1
    return members[:count]


@callable_when_compiled(_members_loop)
def _members(f: Forest, group: int) -> Indices:
    rows = (f.leader == group).nonzero()[0]
    return rows if len(rows) == 1 else rows[f.rank[rows].argsort()]


def _row_arc_loop(f: Forest, tail: int, head: int) -> tuple[int, int]:
    heads, envy, offset = _members(f, head), f.envy, f.offset
    most = -np.inf
    for i in _members(f, tail):
        for j in heads:
            weight = envy[i, j] + offset[j] - offset[i]
            if weight > most:
                most, tail, head = weight, i, j
    return tail, head


@callable_when_compiled(_row_arc_loop)
def row_arc(f: Forest, tail: int, head: int) -> tuple[int, int]:
    """The two rows behind the heaviest arc from one group to another."""
    tails, heads = _members(f, tail), _members(f, head)
    if len(tails) == len(heads) == 1:
        return int(tail), int(head)
    envy = f.envy[tails[:, None], heads] + f.offset[heads] - f.offset[tails, None]
    row, column = divmod(int(envy.argmax()), len(heads))
    return int(tails[row]), int(heads[column])


def _next_arc_loop(f: Forest, tail: int) -> tuple[float, int]:
    arcs, base, depth = f.arcs[tail], f.base, f.depth
    own, above, reached = base[tail], depth[tail] - 1, np.empty(len(base))
    for head in range(len(base)):
        crossing = (arcs[head] + (base[head] - own)) / (depth[head] - above)
        reached[head] = crossing if depth[head] > above else -np.inf
    head = _first_largest(reached)
    return reached[head], head


@callable_when_compiled(_next_arc_loop)
def _next_arc(f: Forest, tail: int) -> tuple[float, int]:
    reached = _crossings(f.arcs[tail] + (f.base - f.base[tail]), f.depth - (f.depth[tail] - 1))
    head = int(reached.argmax())
    return float(reached[head]), head


def _update_tails_loop(f: Forest, groups: Indices) -> None:
    for tail in groups:
        f.due[tail] = _next_arc(f, tail)[0]


@callable_when_compiled(_update_tails_loop)
def update_tails(f: Forest, groups: Indices) -> None:
    """These groups rose in the forest, so arcs out of them are reached sooner."""
    for tails in _blocks(f, groups):
        excess = f.arcs[tails] + (f.base - f.base[tails, None])
        f.due[tails] = _crossings(excess, f.depth - (f.depth[tails, None] - 1)).max(axis=1)


def _update_heads_loop(f: Forest, groups: Indices) -> None:
    arcs, base, depth, due = f.arcs, f.base, f.depth, f.due
    for tail in range(len(due)):
        if depth[tail] >= 0:
            for head in groups:
                rate = depth[head] + 1 - depth[tail]
                if rate > 0:
                    reached = (arcs[tail, head] + (base[head] - base[tail])) / rate
                    due[tail] = max(due[tail], reached)


@callable_when_compiled(_update_heads_loop)
def _update_heads(f: Forest, groups: Indices) -> None:
    """These groups sank in the forest, so arcs into them are reached sooner."""
    for heads in _blocks(f, groups):
        excess = f.arcs.T[heads] + (f.base[heads, None] - f.base)
        reached = _crossings(excess, (f.depth[heads, None] + 1) - f.depth)
        np.maximum(f.due, reached.max(axis=0), out=f.due)


def _blocks(f: Forest, groups: Indices) -> list[Indices]:
    step = max(1, BLOCK_CELLS // len(f.due))
    return [groups[start : start + step] for start in range(0, len(groups), step)]


def _crossings(excess: Floats, rate: Floats) -> Floats:
    """The ceiling at which each arc is reached; minus infinity for one that is not closing in."""
    return np.where(rate > 0, excess / np.maximum(rate, 1), -np.inf)
