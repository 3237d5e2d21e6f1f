"""Normalisation: no owner's characteristics move a base price by more than a factor of W."""

import math

import numpy as np

from projects.apartment_arrays import Floats, levels, totals_by_level
from projects.inputs import Inputs
from projects.rules import Rules

# The least factor is 1e-5, so that "worthless" still has a logarithm.
LEAST_PERCENT = -99.999
# Below this, a percentage would round to -100 and lose its logarithm.
LEAST_LOG = -30


def normalise(adjusted: Floats, inputs: Inputs, rules: Rules) -> tuple[Floats, Floats]:
    """The percentages after each owner's factors are raised to her exponent, and the exponents."""
    if rules.model == "additive":
        return adjusted.copy(), np.ones(len(adjusted))
    floored = np.maximum(adjusted, LEAST_PERCENT)
    scaled, exponent = normalise_logs(logarithms(floored), inputs, rules)
    return np.where(exponent[:, None] < 1, scaled, floored), exponent


def normalise_logs(logs: Floats, inputs: Inputs, rules: Rules) -> tuple[Floats, Floats]:
    """The same from the factors' logarithms."""
    unit_levels = np.vstack(levels(inputs, rules))
    totals, _kinds = totals_by_level(logs, unit_levels, inputs.characteristics)
    limit = math.log(rules.bound)
    exponent = limit / np.abs(totals, out=totals).max(axis=0, initial=limit)
    return percentages(logs * exponent[:, None]), exponent


def percentages(logs: Floats) -> Floats:
    return 100 * np.expm1(np.maximum(logs, LEAST_LOG))


def logarithms(percent: Floats) -> Floats:
    return np.log1p(np.maximum(percent, LEAST_PERCENT) / 100)
