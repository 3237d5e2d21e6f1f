"""From adjusted answers to the tastes that count: spread, either-or replies and market prices."""

from collections.abc import Sequence

import numpy as np

from config.i18n.wording import gettext as _
from projects.apartment_arrays import Flags, Floats
from projects.inputs import Inputs
from projects.rules import Rules
from surveys.valuation.normalise import logarithms, normalise, normalise_logs, percentages
from surveys.valuation.replies import Replies

DEVIATIONS_PER_MAD = 1.4826
LEAST_DEVIATION = 0.01
CLIPPED_AT = 3
USUAL_SPREAD = 4.0
LEAST_NOISE_VARIANCE = 0.0001
FITS = 6


def uses_replies(inputs: Inputs, rules: Rules) -> bool:
    return bool(rules.either_or_questions) or any(each.comparisons for each in inputs.answers)


def estimate_tastes(
    adjusted: Floats, answered: Flags, owners: Sequence[str], inputs: Inputs, rules: Rules
) -> tuple[Floats, Floats, Floats]:
    """The normalised percentages, each owner's exponent, and the common taste in percent."""
    is_additive, is_fitted = rules.model == "additive", uses_replies(inputs, rules)
    if is_additive and (is_fitted or inputs.rounds):
        raise ValueError(_("Fixed sums allow no either-or questions and no rounds."))
    if not is_fitted and rules.spread is None and rules.prices == "base":
        return *normalise(adjusted, inputs, rules), _medians(adjusted, answered)
    tastes, known = adjusted / 100 if is_additive else logarithms(adjusted), answered
    if is_fitted:
        comparisons = {answers.owner: answers.comparisons for answers in inputs.answers}
        by_owner = [comparisons.get(owner, ()) for owner in owners]
        replies = Replies.of(by_owner, inputs.characteristics)
        known = answered | (replies.differences != 0).any(axis=1)
        tastes = _fitted(tastes, answered, known, replies, (rules.spread or USUAL_SPREAD) / 100)
    elif rules.spread is not None:
        tastes = _pulled_in(tastes, answered, rules.spread / 100)
    common = _medians(tastes, known)
    tastes = np.where(known, tastes, common)
    if rules.prices == "market":
        tastes -= common
    if is_additive:
        return 100 * tastes, np.ones(len(owners)), 100 * common
    return *normalise_logs(tastes, inputs, rules), percentages(common)


def _pulled_in(answers: Floats, answered: Flags, taste: float) -> Floats:
    median, deviation = _medians(answers, answered), _deviations(answers, answered)
    clipped = np.clip(answers - median, -CLIPPED_AT * deviation, CLIPPED_AT * deviation)
    return median + clipped * np.minimum(1, (taste / deviation) ** 2)


def _fitted(
    answers: Floats, answered: Flags, known: Flags, replies: Replies, taste: float
) -> Floats:
    noise = np.maximum(_deviations(answers, answered) ** 2 - taste**2, LEAST_NOISE_VARIANCE)
    weight = answered * taste**2 / (taste**2 + noise)
    width = taste * np.sqrt(1 - weight)
    common = _medians(answers, answered)
    for _fit in range(FITS):
        fitted = replies.fit(common + weight * (answers - common), width)
        common = _medians(fitted, known)
    return fitted


def _medians(table: Floats, counted: Flags) -> Floats:
    """Of each column's counted cells, or 0 if it has none."""
    columns = [column[cells] for column, cells in zip(table.T, counted.T, strict=True)]
    return np.array([np.median(column) if len(column) else 0.0 for column in columns])


def _deviations(table: Floats, counted: Flags) -> Floats:
    distances = np.abs(table - _medians(table, counted))
    return np.maximum(DEVIATIONS_PER_MAD * _medians(distances, counted), LEAST_DEVIATION)
