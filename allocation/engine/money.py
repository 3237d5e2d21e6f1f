"""Exact money: amounts in whole minor units."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np

from allocation.engine.arrays import Floats

# Remainders that agree to this many places of a minor unit are tied: the rest is float error.
REMAINDER_PLACES = 4


def payable_caps(caps: Floats, decimals: int) -> Floats:
    """Each cap rounded down to the minor unit, as no bill can use the fraction."""
    unit = 10**decimals
    return np.array(
        [_minor_units(cap, decimals) / unit if cap < math.inf else cap for cap in caps.tolist()]
    )


def round_payments(
    payments: Floats, caps: Floats, decimals: int, total: Decimal = Decimal(0)
) -> list[Decimal]:
    """Round by largest remainder to a sum of `total`, within caps. Earlier rows win ties."""
    exact = payments * 10**decimals
    units = [math.floor(amount) for amount in exact.tolist()]
    for row in np.flatnonzero(payments < 1 - caps):
        units[row] = max(units[row], -_minor_units(float(caps[row]), decimals))
    remainders = np.round(exact - np.array(units, dtype=float), REMAINDER_PLACES)
    missing = int(total.scaleb(decimals)) - sum(units)
    if missing < 0:
        # Only when amounts are too large for a float to hold the minor unit.
        units[int(payments.argmax())] += missing
    else:
        each, extra = divmod(missing, len(units))
        for place, row in enumerate(np.argsort(-remainders, kind="stable").tolist()):
            units[row] += each + (place < extra)
    return [Decimal(f"{amount}e-{decimals}") for amount in units]


def _minor_units(amount: float, decimals: int) -> int:
    # By way of its text, since the float 0.29 is a shade under 29 hundredths.
    return math.floor(Fraction(repr(amount)) * 10**decimals)
