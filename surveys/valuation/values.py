"""What each apartment is worth to each owner."""

from collections.abc import Mapping, Sequence

import numpy as np

from config.i18n.wording import gettext as _
from projects.apartment_arrays import (
    Floats,
    Indices,
    base_prices,
    offered_apartments,
    old_apartments,
    totals_by_kind,
)
from projects.inputs import ApartmentInput, Inputs
from projects.rules import Rules
from surveys.valuation.owners import Valuations, value_owners


def value_matrices(inputs: Inputs, rules: Rules, valuations: Valuations) -> tuple[Floats, Floats]:
    """`new[i, a]` and `old[i, j]` in the eyes of the owner of old apartment i.

    Old apartments and unreserved new apartments are each in the order of their ids.
    """
    keys, percentages = valuations.characteristics, _by_old_apartment(inputs, valuations)
    new = _values(percentages, offered_apartments(inputs), keys, rules)
    agreed = agreed_old_values(inputs, rules, valuations)
    if agreed is None:
        return new, _values(percentages, old_apartments(inputs), keys, rules)
    return new, np.tile(agreed, (len(agreed), 1))


def owner_values(
    inputs: Inputs, rules: Rules, normalised: Mapping[str, float], agreed: Floats | None = None
) -> tuple[Floats, Floats]:
    """One owner's row of each of `value_matrices`, from her normalised percentages by key.

    Under `median` old values her row depends on everyone's answers. A caller that has kept
    `agreed_old_values` passes them as `agreed`, to save computing them again.
    """
    keys = inputs.characteristics
    percentages = np.array([[normalised[key] for key in keys]], dtype=float)
    if agreed is None:
        agreed = agreed_old_values(inputs, rules)
    old = _values(percentages, old_apartments(inputs), keys, rules)[0] if agreed is None else agreed
    return _values(percentages, offered_apartments(inputs), keys, rules)[0], old


def agreed_old_values(
    inputs: Inputs, rules: Rules, valuations: Valuations | None = None
) -> Floats | None:
    """The value that all accept for each old apartment, or None if each judges for herself."""
    if rules.old_values == "own":
        return None
    units = old_apartments(inputs)
    if rules.old_values == "appraised":
        appraised = [unit.appraised_value for unit in units]
        if None in appraised:
            raise ValueError(
                _("Old apartment %(apartment)s has no appraised value.")
                % {"apartment": units[appraised.index(None)].id}
            )
        return np.array(appraised, dtype=float)
    valuations = valuations or value_owners(inputs, rules)
    percentages = _by_old_apartment(inputs, valuations)
    effects, kinds = _effects(percentages, units, valuations.characteristics, rules)
    return _apply(np.median(effects, axis=1)[kinds], units, rules)


def _by_old_apartment(inputs: Inputs, valuations: Valuations) -> Floats:
    position = {owner: index for index, owner in enumerate(valuations.owners)}
    return valuations.normalised[[position[unit.owner] for unit in old_apartments(inputs)]]


def _values(
    percentages: Floats, units: Sequence[ApartmentInput], keys: Sequence[str], rules: Rules
) -> Floats:
    effects, kinds = _effects(percentages, units, keys, rules)
    return _apply(effects.T.take(kinds, axis=1), units, rules)


def _effects(
    percentages: Floats, units: Sequence[ApartmentInput], keys: Sequence[str], rules: Rules
) -> tuple[Floats, Indices]:
    """Kind of apartment × owner: the sum that is added to a base price, or its factor."""
    if rules.model == "additive":
        return totals_by_kind(percentages * (rules.reference_price / 100), units, keys, rules)
    logs, kinds = totals_by_kind(np.log1p(percentages / 100), units, keys, rules)
    return np.exp(logs, out=logs), kinds


def _apply(effects: Floats, units: Sequence[ApartmentInput], rules: Rules) -> Floats:
    """Turn effects into values in place: at 5,000 owners a copy is 200 MB."""
    combine = np.add if rules.model == "additive" else np.multiply
    return combine(effects, base_prices(units, rules), out=effects)
