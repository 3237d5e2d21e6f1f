"""Whether the promises can all be kept and, if not, who competes for what."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from allocation.engine.arrays import Indices, Mask
from allocation.engine.errors import NoAssignment
from allocation.engine.validation import read_allowed, read_ids


def check_promises(
    allowed: Any, old_ids: Iterable[object] | None = None, new_ids: Iterable[object] | None = None
) -> None:
    """Raise NoAssignment unless every row can have an allowed apartment of its own."""
    allowed = read_allowed(allowed)
    old_names = read_ids(old_ids, allowed.shape[0], "old_ids")
    new_names = read_ids(new_ids, allowed.shape[1], "new_ids")
    rows, apartments = _hall_set(allowed)
    if not rows:
        return
    who = ", ".join(old_names[row] for row in rows)
    what = ", ".join(new_names[apartment] for apartment in apartments)
    cause = (
        f"the {len(rows)} old apartments {who} compete for only {len(apartments)} new: {what}"
        if apartments
        else f"no new apartment keeps those made to {who}"
    )
    raise NoAssignment(f"The promises cannot all be kept: {cause}.", rows, apartments)


def _hall_set(allowed: Mask) -> tuple[list[int], list[int]]:
    """All rows that some largest matching leaves out, and every apartment that they may take.

    The set is the same whichever matching is found, and is empty when all rows can be housed.
    """
    holder = np.full(allowed.shape[1], -1)
    home = np.full(allowed.shape[0], -1)
    # What a failed search reached is full for good, so later searches skip it.
    crowded = np.zeros(allowed.shape[1], dtype=bool)
    # The choosiest rows go first and take the least wanted apartment, which seldom needs undoing.
    demand = allowed.sum(axis=0)
    for row in np.argsort(allowed.sum(axis=1), kind="stable"):
        free = np.flatnonzero(allowed[row] & (holder < 0))
        if free.size:
            home[row] = free[demand[free].argmin()]
            holder[home[row]] = row
        else:
            crowded = _make_room(allowed, row, home, holder, crowded)
    rows = np.union1d(np.flatnonzero(home < 0), holder[crowded])
    return rows.tolist(), np.flatnonzero(crowded).tolist()


def _make_room(allowed: Mask, row: int, home: Indices, holder: Indices, crowded: Mask) -> Mask:
    """House `row` by moving others along a chain. Returns the apartments known to be crowded."""
    reached = crowded.copy()
    wanted_by = np.empty_like(holder)
    movers = np.array([row])
    while movers.size:
        options = allowed[movers]
        found = np.flatnonzero(options.any(axis=0) & ~reached)
        reached[found] = True
        wanted_by[found] = movers[options[:, found].argmax(axis=0)]
        movers = holder[found]
        if (movers < 0).any():
            apartment = found[movers.argmin()]
            while apartment >= 0:
                mover = wanted_by[apartment]
                holder[apartment] = mover
                home[mover], apartment = apartment, home[mover]
            return crowded
    return reached
