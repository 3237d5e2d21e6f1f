"""An apartment's value to an owner, characteristic by characteristic."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import exprel

from projects.apartment_arrays import (
    Floats,
    base_prices,
    levels,
    offered_apartments,
    old_apartments,
)
from projects.inputs import Inputs
from projects.rules import Rules


class Breakdown(NamedTuple):
    """The base price, the parts and `shortlists` add up to `value` exactly, as they are rounded."""

    base: float
    parts: dict[str, float]
    shortlists: float  # what her lists added to the survey's value
    value: float


def explain_values(
    inputs: Inputs,
    rules: Rules,
    percentages: Floats,
    apartments: Sequence[int],
    values: Floats | None = None,
    *,
    old: bool = False,
    decimals: int = 0,
) -> list[Breakdown]:
    """One breakdown for each row of normalised `percentages`, of the apartment at its index.

    The indices are into the offered apartments, or the `old` ones. `values` are the final values,
    where shortlists have moved them. Factors multiply, so each characteristic gets the share of
    their joint effect that its logarithm has of their sum; no order of characteristics is favoured.
    """
    units = old_apartments(inputs) if old else offered_apartments(inputs)
    base = base_prices([units[index] for index in apartments], rules)[:, None]
    unit_levels = levels(inputs, rules)[0 if old else 1][list(apartments)]
    if rules.model == "additive":
        parts = unit_levels * percentages * (rules.reference_price / 100)
    else:
        logs = unit_levels * np.log1p(percentages / 100)
        parts = base * logs * exprel(logs.sum(axis=1, keepdims=True))
    running = np.cumsum(np.hstack([base, parts]), axis=1)
    final = running[:, -1] if values is None or not inputs.rounds else values
    # Rounding the running totals keeps the sum, and leaves a part of zero at zero.
    totals = np.rint(np.column_stack([running, final]) * 10**decimals)
    amounts = (np.diff(totals, axis=1, prepend=0) / 10**decimals + 0.0).tolist()
    return [
        Breakdown(row[0], dict(zip(inputs.characteristics, row[1:-1], strict=True)), row[-1], value)
        for row, value in zip(amounts, (totals[:, -1] / 10**decimals).tolist(), strict=True)
    ]
