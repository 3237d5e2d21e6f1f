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
from functools import partial

import numpy as np

from allocation.engine.arrays import Floats
from allocation.engine.compiling import run_compiled, worth_compiling
from allocation.engine.forest import NONE, Forest, advance, hang, row_arc
from allocation.engine.progress import Report, part, silent

Arc = tuple[int, int]
EVENTS_A_REPORT = 64
# Roughly what levelling takes when it is not compiled.
SECONDS_A_ROW = 0.00025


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
    forest, size, capped = _plant(envy, caps), len(caps), bool(np.isfinite(caps).any())
    compiled = worth_compiling(SECONDS_A_ROW * size * (1 + size / 1000))
    step = partial(run_compiled, advance, part(report, 0, 0)) if compiled else advance
    ceiling, tail, head = 0.0, NONE, NONE
    while (groups := forest.counts[0]) > 1:
        report(1 - groups / size)
        ceiling, tail, head = step(forest, ceiling, tail, head, EVENTS_A_REPORT, capped)
        if capped and forest.counts[0] > 1 and (last := _ceiling_of_zero_sum(forest)) >= ceiling:
            return Levelling(_payments(forest, last), _cycles(forest), *_supports(forest))
    return Levelling(_payments(forest, ceiling), _cycles(forest), [], [])


def _plant(envy: Floats, caps: Floats) -> Forest:
    """The forest under an infinite ceiling: each row without a cap hangs from one with a cap."""
    size = len(caps)
    parent, child, younger, older, scratch = np.full((5, size), NONE)
    forest = Forest(
        envy=np.ascontiguousarray(envy, dtype=float),
        arcs=np.array(envy, dtype=float, order="C"),
        base=-np.asarray(caps, dtype=float),
        depth=np.zeros(size),
        due=np.full(size, -np.inf),
        offset=np.zeros(size),
        leader=np.arange(size),
        rank=np.zeros(size, dtype=np.intp),
        parent=parent,
        child=child,
        younger=younger,
        older=older,
        scratch=scratch,
        cycle_arcs=np.empty((2 * size, 3), dtype=np.intp),
        counts=np.array([size, 0, 0]),
    )
    arcs, base = forest.arcs, forest.base
    np.fill_diagonal(arcs, -np.inf)
    if np.isinf(caps).all():
        # Any one row can anchor the rest. One on the heaviest two-cycle seldom has to move.
        blocks = (arcs[at : at + 64, at:] + arcs[at:, at : at + 64].T for at in range(0, size, 64))
        base[np.concatenate([block.max(axis=1) for block in blocks]).argmax()] = 0
    roots = np.flatnonzero(np.isfinite(base))
    for row in np.flatnonzero(np.isinf(base)).tolist():
        needs = envy[row, roots] + base[roots]
        most = needs.argmax()
        hang(forest, row, roots[most])
        base[row], forest.depth[row] = needs[most], 1
    return forest


def _ceiling_of_zero_sum(forest: Forest) -> float:
    """Where the payments would add up to zero, if the forest kept its shape."""
    total = float(forest.base[forest.leader].sum() + forest.offset.sum())
    slope = float(forest.depth[forest.leader].sum())
    return total / slope if slope else np.inf if total >= 0 else -np.inf


def _payments(forest: Forest, ceiling: float) -> Floats:
    payments = forest.base[forest.leader] + forest.offset
    if ceiling < np.inf:
        payments -= forest.depth[forest.leader] * ceiling
    return payments - payments.mean()


def _cycles(forest: Forest) -> list[list[Arc]]:
    cycles: list[list[Arc]] = [[] for _ in range(forest.counts[1])]
    for tail, head, number in forest.cycle_arcs[: forest.counts[2]].tolist():
        cycles[number].append((tail, head))
    return cycles


def _supports(forest: Forest) -> tuple[list[int], list[Arc]]:
    """The roots, and the arc from every other group to its parent, parents first."""
    leaders = sorted(set(forest.leader.tolist()), key=lambda group: (forest.depth[group], group))
    roots = [group for group in leaders if forest.parent[group] == NONE]
    return roots, [row_arc(forest, group, forest.parent[group]) for group in leaders[len(roots) :]]
