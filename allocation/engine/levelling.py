"""Leximin payments for one assignment, within caps: the parametric method of max-balancing.

Picture a ceiling on envy that comes down from infinity, while each row is paid the least that
keeps it under the ceiling and within its cap. That payment is set by one thing: the row's cap,
or the row that it envies at the ceiling (its parent). So the rows form a forest, and a row at
depth d is paid `base − d·ceiling`. When another arc reaches the ceiling, its tail takes a new
parent. If that would close a cycle, the cycle's envy can fall no further: its rows become one
group, whose payments move together from then on. It ends when one group is left or, under caps,
when the payments add up to zero, since any other payments under that ceiling would cost more.
"""

from dataclasses import dataclass

import numpy as np

from allocation.engine.arrays import Floats, Indices
from allocation.engine.progress import Report, silent

Arc = tuple[int, int]
ROOT = -1
# Large blocks of arcs are scanned in pieces of about this many cells, which stay in the cache.
BLOCK_CELLS = 1 << 16


@dataclass(frozen=True)
class Levelling:
    """The payments and their proof.

    `cycles` holds one cycle of groups for each level, highest first. If caps end the levelling,
    `at_cap` and `held` show that no group can be paid less: a row of it is at its cap, or
    envies at the last ceiling a row of a group named earlier.
    """

    payments: Floats
    cycles: list[list[Arc]]
    at_cap: list[int]
    held: list[Arc]

    @property
    def critical_cycle(self) -> list[Arc]:
        """A cycle whose mean is the largest envy; empty if caps set that instead."""
        return self.cycles[0] if self.cycles else []


def level_envy(envy: Floats, caps: Floats, report: Report = silent) -> Levelling:
    """The leximin payments, given each row's envy of each other before any payment."""
    forest = _Forest(envy, caps)
    capped = bool(np.isfinite(caps).any())
    cycles: list[list[Arc]] = []
    ceiling, events = 0.0, 0
    while forest.groups > 1:
        if events % 64 == 0:
            report(1 - forest.groups / len(caps))
        events += 1
        ceiling, tail, head = forest.next_event()
        if capped and (last := forest.ceiling_of_zero_sum()) >= ceiling:
            return Levelling(forest.payments(last), cycles, *forest.supports())
        path = forest.path_up(head, tail)
        if path:
            cycles.append(forest.merge(path, ceiling))
        else:
            forest.reparent(tail, head)
    return Levelling(forest.payments(ceiling), cycles, [], [])


class _Forest:
    """Groups of rows, each known by its leader and paid `base − depth·ceiling`."""

    def __init__(self, envy: Floats, caps: Floats) -> None:
        size = self.groups = len(caps)
        self.envy = envy
        # The heaviest arc from group to group; a row is paid `offset` more than its leader.
        self.arcs = envy.copy()
        np.fill_diagonal(self.arcs, -np.inf)
        self.offset = np.zeros(size)
        self.leader = np.arange(size)
        self.members = [[row] for row in range(size)]
        self.parent = [ROOT] * size
        self.children: list[set[int]] = [set() for _ in range(size)]
        self.depth = np.zeros(size)
        self.base = -caps
        if np.isinf(caps).all():
            # Any one row can anchor the rest. One on the heaviest two-cycle seldom has to move.
            self.base[(self.arcs + self.arcs.T).argmax() // size] = 0
        roots = np.flatnonzero(np.isfinite(self.base))
        for row in np.flatnonzero(np.isinf(self.base)).tolist():
            needs = envy[row, roots] + self.base[roots]
            self._hang(row, int(roots[needs.argmax()]))
            self.base[row], self.depth[row] = needs.max(), 1
        # For each group, a ceiling no lower than the one at which its next arc is reached.
        self.due = np.full(size, -np.inf)
        self._update_tails(np.arange(size))

    def next_event(self) -> tuple[float, int, int]:
        """The next ceiling at which an arc is reached, with the arc's tail and head."""
        tail = int(self.due.argmax())
        while True:
            reached = _crossings(
                self.arcs[tail] + (self.base - self.base[tail]),
                self.depth - (self.depth[tail] - 1),
            )
            head = int(reached.argmax())
            self.due[tail] = ceiling = float(reached[head])
            first = int(self.due.argmax())
            if self.due[first] <= ceiling:
                return ceiling, tail, head
            tail = first

    def path_up(self, start: int, end: int) -> list[int]:
        """The groups from `start` up to `end`; empty if `end` is not above it."""
        path = [start]
        for _ in range(int(self.depth[start] - self.depth[end])):
            path.append(self.parent[path[-1]])
        return path if path[-1] == end else []

    def reparent(self, tail: int, head: int) -> None:
        moved = self._subtree([tail])
        self.base[moved] += self.arcs[tail, head] + self.base[head] - self.base[tail]
        self.depth[moved] += self.depth[head] + 1 - self.depth[tail]
        self._hang(tail, head)
        self._update_heads(moved)

    def merge(self, path: list[int], ceiling: float) -> list[Arc]:
        """Make one group of the cycle that closes `path`, and return the cycle's arcs."""
        cycle = [self._row_arc(path[place - 1], path[place]) for place in range(len(path))]
        top, lifted = path[-1], [np.array(path[-1:])]
        for group in path[:-1]:
            rise = self.depth[group] - self.depth[top]
            lead = self.base[group] - self.base[top] - rise * ceiling
            np.maximum(self.arcs[top], self.arcs[group] - lead, out=self.arcs[top])
            np.maximum(self.arcs[:, top], self.arcs[:, group] + lead, out=self.arcs[:, top])
            self.arcs[group] = self.arcs[:, group] = self.due[group] = -np.inf
            self.offset[self.members[group]] += lead
            self.leader[self.members[group]] = top
            self.members[top] += self.members[group]
            self.children[self.parent[group]].remove(group)
            if orphans := sorted(self.children[group]):
                lifted.append(below := self._subtree(orphans))
                self.depth[below] -= rise
                self.base[below] -= rise * ceiling
                for orphan in orphans:
                    self._hang(orphan, top)
        self.arcs[top, top] = -np.inf
        self.groups -= len(path) - 1
        self._update_tails(np.concatenate(lifted))
        return cycle

    def ceiling_of_zero_sum(self) -> float:
        """Where the payments would add up to zero, if the forest kept its shape."""
        total = float(self.base[self.leader].sum() + self.offset.sum())
        slope = float(self.depth[self.leader].sum())
        return total / slope if slope else np.inf if total >= 0 else -np.inf

    def payments(self, ceiling: float) -> Floats:
        payments = self.base[self.leader] + self.offset
        if ceiling < np.inf:
            payments -= self.depth[self.leader] * ceiling
        return payments - payments.mean()

    def supports(self) -> tuple[list[int], list[Arc]]:
        """The roots, and the arc from every other group to its parent, parents first."""
        leaders = sorted(set(self.leader.tolist()), key=lambda group: (self.depth[group], group))
        roots = [group for group in leaders if self.parent[group] == ROOT]
        return roots, [self._row_arc(group, self.parent[group]) for group in leaders[len(roots) :]]

    def _hang(self, group: int, parent: int) -> None:
        if self.parent[group] != ROOT:
            self.children[self.parent[group]].remove(group)
        self.parent[group] = parent
        self.children[parent].add(group)

    def _subtree(self, tops: list[int]) -> Indices:
        found = list(tops)
        for group in found:
            found.extend(self.children[group])
        return np.array(found)

    def _row_arc(self, tail: int, head: int) -> Arc:
        """The two rows behind the heaviest arc from one group to another."""
        tails, heads = np.array(self.members[tail]), np.array(self.members[head])
        envy = self.envy[tails[:, None], heads] + self.offset[heads] - self.offset[tails, None]
        row, column = divmod(int(envy.argmax()), len(heads))
        return int(tails[row]), int(heads[column])

    def _update_tails(self, groups: Indices) -> None:
        """These groups rose in the forest, so arcs out of them are reached sooner."""
        for tails in self._blocks(groups):
            self.due[tails] = _crossings(
                self.arcs[tails] + (self.base - self.base[tails, None]),
                self.depth - (self.depth[tails, None] - 1),
            ).max(axis=1)

    def _update_heads(self, groups: Indices) -> None:
        """These groups sank in the forest, so arcs into them are reached sooner."""
        for heads in self._blocks(groups):
            reached = _crossings(
                self.arcs.T[heads] + (self.base[heads, None] - self.base),
                (self.depth[heads, None] + 1) - self.depth,
            )
            np.maximum(self.due, reached.max(axis=0), out=self.due)

    def _blocks(self, groups: Indices) -> list[Indices]:
        step = max(1, BLOCK_CELLS // len(self.due))
        return [groups[start : start + step] for start in range(0, len(groups), step)]


def _crossings(excess: Floats, rate: Floats) -> Floats:
    """The ceiling at which each arc is reached; minus infinity for one that is not closing in."""
    return np.where(rate > 0, excess / np.maximum(rate, 1), -np.inf)
