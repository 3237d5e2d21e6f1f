"""Checks on what callers pass in. Each message names the cell at fault."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from allocation.engine.arrays import Floats, Indices, Mask

# Past this, a float no longer holds even whole currency units.
LARGEST_VALUE = 1e15
MOST_DECIMALS = 8


def read_values(new: Any, old: Any) -> tuple[Floats, Floats]:
    """The n×m and n×n value matrices; no old values means zeros."""
    new = _read_table(new, "new")
    rows, apartments = new.shape
    if apartments < rows:
        raise ValueError(f"There are fewer new apartments ({apartments}) than owners ({rows}).")
    if old is None:
        return new, np.zeros((rows, rows))
    old = _read_table(old, "old")
    if old.shape != (rows, rows):
        raise ValueError(f"old must be {rows}×{rows}, not {old.shape[0]}×{old.shape[1]}.")
    return new, old


def read_allowed(allowed: Any, shape: tuple[int, ...] | None = None) -> Mask:
    if not (isinstance(allowed, np.ndarray) and allowed.dtype == bool and allowed.ndim == 2):
        numbers = _read_table(allowed, "allowed")
        for row, column in np.argwhere((numbers != 0) & (numbers != 1))[:1]:
            raise ValueError(f"allowed[{row}, {column}] must be true or false.")
        allowed = numbers == 1
    if shape is not None and allowed.shape != shape:
        raise ValueError(f"allowed must have the shape of new, {shape}, not {allowed.shape}.")
    return allowed


def read_ids(ids: Iterable[object] | None, count: int, name: str) -> list[str]:
    if isinstance(ids, set | frozenset) or not isinstance(ids, Iterable | None):
        raise ValueError(f"{name} must list {count} ids in order.")
    texts = [str(one) for one in (range(count) if ids is None else ids)]
    if len(texts) != count:
        raise ValueError(f"{name} must hold {count} ids, not {len(texts)}.")
    for text, times in Counter(texts).items():
        if times > 1:
            raise ValueError(f"{name} holds the id {text!r} more than once.")
    return texts


def read_caps(max_payment: Any, ids: Sequence[str]) -> tuple[Floats, Mask]:
    """Each row's cap (infinite for none), and the rows whose cap is `auto`."""
    if is_single(max_payment):
        entries = [_read_cap(max_payment, "max_payment")] * len(ids)
    elif isinstance(max_payment, Mapping | Set | bytes):
        raise ValueError("max_payment must be one cap, or list the rows' caps in order.")
    elif len(max_payment) != len(ids):
        raise ValueError(f"max_payment must hold {len(ids)} caps, not {len(max_payment)}.")
    else:
        entries = [
            _read_cap(cap, f"max_payment[{row}] (row {ids[row]})")
            for row, cap in enumerate(max_payment)
        ]
    caps, automatic = zip(*entries, strict=True)
    return np.array(caps), np.array(automatic)


def is_single(max_payment: Any) -> bool:
    """Whether this is one cap for everyone, as against one for each row."""
    if isinstance(max_payment, np.ndarray):
        return max_payment.ndim == 0
    return isinstance(max_payment, str) or not hasattr(max_payment, "__len__")


def read_decimals(decimals: Any) -> int:
    if not isinstance(decimals, int | np.integer) or not 0 <= decimals <= MOST_DECIMALS:
        raise ValueError(f"decimals must be a whole number from 0 to {MOST_DECIMALS}.")
    return int(decimals)


def read_count(count: Any, name: str, least: int) -> int:
    if not isinstance(count, int | np.integer) or count < least:
        raise ValueError(f"{name} must be a whole number, at least {least}.")
    return int(count)


def read_assignment(assignment: Any, shape: tuple[int, ...]) -> Indices:
    rows, apartments = shape
    columns = np.asarray(assignment)
    if columns.shape != (rows,) or columns.dtype.kind not in "iu":
        raise ValueError(f"assignment must hold {rows} column indices.")
    for row in np.flatnonzero((columns < 0) | (columns >= apartments))[:1]:
        raise ValueError(f"assignment[{row}] is {columns[row]}, which is no new apartment.")
    for column in np.flatnonzero(np.bincount(columns.astype(np.intp)) > 1)[:1]:
        raise ValueError(f"assignment gives apartment {column} to more than one row.")
    return columns.astype(np.intp)


def read_payments(payments: Any, rows: int) -> Floats:
    if len(payments) != rows:
        raise ValueError(f"payments must hold {rows} amounts, not {len(payments)}.")
    return np.array([_read_number(paid, f"payments[{row}]") for row, paid in enumerate(payments)])


def read_prices(prices: Any, apartments: int) -> Floats:
    if is_single(prices) or isinstance(prices, Mapping | Set) or len(prices) != apartments:
        raise ValueError(f"base_prices must list {apartments} amounts in order.")
    return np.array([_read_number(price, f"base_prices[{a}]") for a, price in enumerate(prices)])


def _read_cap(cap: Any, name: str) -> tuple[float, bool]:
    if isinstance(cap, str) and cap == "auto":
        return math.inf, True
    if cap is None:
        return math.inf, False
    try:
        amount = float(cap)
    except (TypeError, ValueError, OverflowError):
        amount = math.nan
    if math.isnan(amount) or isinstance(cap, bool | np.bool_):
        raise ValueError(f"{name} must be a number, 'auto' or None, not {cap!r}.")
    if amount < 0:
        raise ValueError(f"{name} is {cap}, but a cap cannot be negative.")
    return amount, False


def _read_number(cell: Any, name: str) -> float:
    try:
        number = math.nan if isinstance(cell, complex) else float(cell)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise ValueError(f"{name} is not a finite number: {cell}.")
    if abs(number) > LARGEST_VALUE:
        raise ValueError(f"{name} is {cell}, which is beyond ±{LARGEST_VALUE:g}.")
    return number


def _read_table(table: Any, name: str) -> Floats:
    try:
        # A masked cell is a missing one, whatever number lies under the mask.
        cells = np.asarray(table.astype(float).filled(np.nan) if np.ma.is_masked(table) else table)
    except ValueError:
        raise ValueError(f"The rows of {name} must be lists of numbers of one length.") from None
    if cells.ndim != 2 or cells.size == 0:
        raise ValueError(f"{name} must be a table with at least one row and one column.")
    if cells.dtype.kind not in "biuf":
        numbers = [_read_number(x, f"{name}[{i}, {j}]") for (i, j), x in np.ndenumerate(cells)]
        return np.reshape(numbers, cells.shape)
    cells = cells.astype(float, copy=False)
    if not -LARGEST_VALUE <= cells.min() <= cells.max() <= LARGEST_VALUE:
        row, column = np.argwhere(~(np.abs(cells) <= LARGEST_VALUE))[0]
        _read_number(cells[row, column], f"{name}[{row}, {column}]")
    return cells
