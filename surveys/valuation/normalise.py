"""Normalisation: no owner's characteristics move a base price by more than a factor of W."""

import math

import numpy as np

from projects.apartment_arrays import Floats, offered_apartments, totals_by_kind
from projects.inputs import Inputs
from projects.rules import Rules

# The least factor is 1e-5, so that "worthless" still has a logarithm.
LEAST_PERCENT = -99.999


def normalise(adjusted: Floats, inputs: Inputs, rules: Rules) -> tuple[Floats, Floats]:
    """The percentages after each owner's factors are raised to her exponent, and the exponents."""
    if rules.model == "additive":
        return adjusted.copy(), np.ones(len(adjusted))
    floored = np.maximum(adjusted, LEAST_PERCENT)
    logs = np.log1p(floored / 100)
    units = [*inputs.old, *offered_apartments(inputs)]
    totals, _kinds = totals_by_kind(logs, units, inputs.characteristics, rules)
    limit = math.log(rules.bound)
    exponent = limit / np.abs(totals, out=totals).max(axis=0, initial=limit)
    scaled = 100 * np.expm1(logs * exponent[:, None])
    return np.where(exponent[:, None] < 1, scaled, floored), exponent
