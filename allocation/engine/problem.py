"""A checked problem, with its rows and apartments in lottery order."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from allocation.engine import validation
from allocation.engine.arrays import Floats, Indices, Mask
from allocation.engine.lottery import lottery_order
from allocation.engine.money import payable_caps
from allocation.engine.promises import check_promises

# Amounts closer than this share of the largest value are tied. It is some hundreds of times a
# float's rounding error, and a ten-thousandth of a cent on apartments worth ten million.
NOISE = 1e-13
# No envy exceeds four times the largest value, so no plan has a bill of over eight times it.
LARGEST_BILL = 8


@dataclass(frozen=True, kw_only=True)
class OrderedProblem:
    """`rows` and `columns` give the caller's index of each row and column here."""

    new: Floats
    old: Floats
    allowed: Mask | None
    caps: Floats
    automatic: Mask
    rows: Indices
    columns: Indices
    scale: float
    decimals: int
    # The most disproportionality that a plan may leave, if that is limited as payments are.
    level: float | None = None

    @property
    def size(self) -> int:
        return len(self.rows)

    @property
    def slack(self) -> float:
        """The float error to forgive in a sum over all rows."""
        return NOISE * self.scale * (self.size + 10)

    @cached_property
    def shares(self) -> Floats:
        """What each row's new apartment and payment must be worth to be exactly proportional."""
        return self.new.mean(axis=1) - self.old.mean(axis=1) + self.old.diagonal()

    def caps_in(self, assignment: Indices) -> Floats:
        """The most that each row may pay for its apartment, by its cap and by `level`."""
        if self.level is None:
            return self.caps
        values = self.new[np.arange(self.size), assignment]
        return np.minimum(self.caps, values - self.shares + self.level)

    def caps_by_pair(self) -> Floats:
        """The same for every row and apartment."""
        if self.level is None:
            return np.broadcast_to(self.caps[:, None], self.new.shape)
        return np.minimum(self.caps[:, None], self.new - self.shares[:, None] + self.level)

    def where_allowed(self, values: Floats) -> Floats:
        """`values`, with minus infinity on the pairs that promises forbid."""
        return values if self.allowed is None else np.where(self.allowed, values, -np.inf)

    def using(self, columns: Indices) -> "OrderedProblem":
        """The same problem with only these new apartments, given in rising order."""
        if len(columns) == len(self.columns):
            return self
        return replace(
            self,
            new=self.new.take(columns, axis=1),
            allowed=None if self.allowed is None else self.allowed.take(columns, axis=1),
            columns=self.columns[columns],
        )

    def with_common_cap(self, cap: float | None) -> "OrderedProblem":
        """The same problem with this cap on the rows whose cap is `auto`."""
        caps = np.where(self.automatic, np.inf if cap is None else cap, self.caps)
        return replace(self, caps=caps)

    def by_row(self, values: Any) -> list[Any]:
        """One value for each row, put back in the caller's order."""
        return np.asarray(values)[np.argsort(self.rows)].tolist()

    def by_column(self, values: Floats) -> list[float]:
        """One value for each apartment in use, put back in the caller's order."""
        return values[np.argsort(self.columns)].tolist()


def read_problem(
    new: Any,
    old: Any,
    max_payment: Any,
    allowed: Any,
    seed: int | str,
    old_ids: Iterable[object] | None,
    new_ids: Iterable[object] | None,
    decimals: int,
) -> OrderedProblem:
    new, old = validation.read_values(new, old)
    old_names = validation.read_ids(old_ids, new.shape[0], "old_ids")
    new_names = validation.read_ids(new_ids, new.shape[1], "new_ids")
    caps, automatic = validation.read_caps(max_payment, old_names)
    if allowed is not None:
        allowed = validation.read_allowed(allowed, new.shape)
        check_promises(allowed, old_names, new_names)
    scale = float(max(new.max(), -new.min(), old.max(), -old.min(), 10.0**-decimals))
    # A cap that no bill can reach would only cost precision.
    caps[caps > LARGEST_BILL * scale + 1] = np.inf
    rows = np.array(lottery_order(old_names, seed, "old"))
    columns = np.array(lottery_order(new_names, seed, "new"))
    return OrderedProblem(
        new=_reordered(new, rows, columns),
        old=_reordered(old, rows, rows),
        allowed=None if allowed is None or allowed.all() else allowed[np.ix_(rows, columns)],
        caps=payable_caps(caps[rows], decimals),
        automatic=automatic[rows],
        rows=rows,
        columns=columns,
        scale=scale,
        decimals=decimals,
    )


def _reordered(table: Floats, rows: Indices, columns: Indices) -> Floats:
    """Row by row, which for a large table is several times faster than one fancy index."""
    ordered = np.empty(table.shape)
    for target, row in zip(ordered, rows, strict=True):
        table[row].take(columns, out=target, mode="clip")
    return ordered
