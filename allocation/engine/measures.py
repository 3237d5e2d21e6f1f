"""A plan, and the measures by which any plan is judged."""

import math
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import numpy as np

from allocation.engine import validation
from allocation.engine.arrays import Floats, Indices

# Rounding moves each payment by less than one minor unit, and so an envy by less than two.
FORGIVEN_UNITS = 2


@dataclass(frozen=True, kw_only=True, eq=False)
class Plan:
    """Who gets what and is paid what (negative: she pays), with the figures that follow."""

    assignment: list[int]
    payments: list[Decimal]
    welfare: float
    improvement: Floats
    disproportionality: Floats
    envy: Floats
    max_disproportionality: float
    max_envy: float
    proportional: bool
    envy_free: bool
    critical_cycle: list[int] = field(default_factory=list)
    levels: int = 0
    fully_levelled: bool = True
    lower_bound: float | None = None
    proven_optimal: bool | None = None
    warnings: tuple[str, ...] = ()
    # Of a price list: prices by column, and credits by row.
    prices: dict[int, Decimal] | None = None
    credits: list[Decimal] | None = None
    lie_bound: float | None = None


def measure(new: Any, old: Any, assignment: Any, payments: Any, decimals: int = 2) -> Plan:
    """Judge any assignment and payments by the measures of the engine's own plans."""
    new, old = validation.read_values(new, old)
    columns = validation.read_assignment(assignment, new.shape)
    amounts = validation.read_payments(payments, len(old))
    # The half-thousandth keeps float error from deciding a figure that is exactly on the line.
    forgiven = (FORGIVEN_UNITS + 0.0005) / 10 ** validation.read_decimals(decimals)
    values = new[np.arange(len(old)), columns]
    envies = envy_before_payments(new, old, columns)
    envies += amounts
    envies -= amounts[:, None]
    disproportionality = envies.mean(axis=1)
    np.fill_diagonal(envies, -np.inf if len(old) > 1 else 0)
    envy = envies.max(axis=1)
    return Plan(
        assignment=columns.tolist(),
        payments=[Decimal(str(payment)) for payment in payments],
        welfare=math.fsum(values),
        improvement=values - old.diagonal() + amounts,
        disproportionality=disproportionality,
        envy=envy,
        max_disproportionality=float(disproportionality.max()),
        max_envy=float(envy.max()),
        proportional=bool(disproportionality.max() <= forgiven),
        envy_free=bool(envy.max() <= forgiven),
    )


def envy_matrix(new: Any, old: Any, assignment: Any, payments: Any) -> Floats:
    """Cell [i, j] is how far j's improvement exceeds i's own, in i's eyes. The diagonal is zero."""
    new, old = validation.read_values(new, old)
    amounts = validation.read_payments(payments, len(old))
    envies = envy_before_payments(new, old, validation.read_assignment(assignment, new.shape))
    envies += amounts
    envies -= amounts[:, None]
    return envies


def envy_before_payments(new: Floats, old: Floats, assignment: Indices) -> Floats:
    """The arc weights of the envy graph."""
    gains = new.take(assignment, axis=1)
    gains -= old
    gains -= gains.diagonal().copy()[:, None]
    return gains


def centred(values: Floats) -> tuple[Floats, Floats]:
    """Values as each row's taste plus a common price. A row's own mean changes no envy."""
    values = values - values.mean(axis=1, keepdims=True)
    price = values.mean(axis=0)
    return values - price, price
