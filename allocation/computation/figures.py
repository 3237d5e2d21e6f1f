"""How figures are written in results."""

from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat

from allocation.engine.measures import FORGIVEN_UNITS


def amount(value: SupportsFloat, decimals: int) -> float:
    """Rounded to the currency's minor unit, and never -0.0."""
    return round(float(value), decimals) + 0.0


def statistic(value: float) -> float:
    """Ten significant digits: the rest is rounding noise, which differs between machines."""
    return float(f"{value:.10g}") + 0.0


def forgiven(decimals: int) -> float:
    """Rounding payments can cause two minor units of envy, so that much does not count."""
    return (FORGIVEN_UNITS + 0.0005) / 10**decimals


def count_above_zero(rows: Iterable[Mapping[str, Any]], measure: str, decimals: int) -> int:
    """How many of a plan's rows have envy, or disproportionality."""
    return sum(row[measure] > forgiven(decimals) for row in rows)
