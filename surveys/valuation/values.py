"""What each apartment is worth to each owner."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from config.i18n.wording import gettext as _
from projects.apartment_arrays import (
    Floats,
    Indices,
    base_prices,
    levels,
    offered_apartments,
    old_apartments,
    totals_by_level,
)
from projects.inputs import ApartmentInput, Inputs
from projects.rules import Rules
from surveys.valuation.owners import Valuations, value_owners
from surveys.valuation.shortlists import Shortlists


def value_matrices(inputs: Inputs, rules: Rules, valuations: Valuations) -> tuple[Floats, Floats]:
    """`new[i, a]` and `old[i, j]` in the eyes of the owner of old apartment i.

    Old apartments and unreserved new apartments are each in the order of their ids.
    """
    percentages = by_old_apartment(inputs, valuations)
    old_levels, new_levels = levels(inputs, rules)
    keys = valuations.characteristics
    new = _values(percentages, offered_apartments(inputs), new_levels, keys, rules)
    if inputs.rounds:
        shortlists = Shortlists(inputs, rules, new_levels)
        for owner, rows in shortlists.rows.items():
            new[rows] = shortlists.corrected(owner, new[rows[0]])
    agreed = agreed_old_values(inputs, rules, valuations)
    if agreed is None:
        return new, _values(percentages, old_apartments(inputs), old_levels, keys, rules)
    return new, np.tile(agreed, (len(agreed), 1))


def owner_values(
    inputs: Inputs,
    rules: Rules,
    normalised: Mapping[str, float],
    agreed: Floats | None = None,
    owner: str | None = None,
) -> tuple[Floats, Floats]:
    """One owner's row of each of `value_matrices`, from her normalised percentages by key.

    Under `median` old values her row depends on everyone's answers. A caller that has kept
    `agreed_old_values` passes them as `agreed`, to save computing them again. Her shortlists count
    if `owner` names her.
    """
    old = agreed_old_values(inputs, rules) if agreed is None else agreed
    if old is None:
        keys = inputs.characteristics
        percentages = np.array([[normalised[key] for key in keys]], dtype=float)
        old = _values(percentages, old_apartments(inputs), levels(inputs, rules)[0], keys, rules)[0]
    return new_values(inputs, rules, normalised, owner), old


def new_values(
    inputs: Inputs, rules: Rules, normalised: Mapping[str, float] | None, owner: str | None = None
) -> Floats:
    """One owner's values of the offered apartments. It reads nobody else's answers or lists.

    Without `normalised` she starts from the base prices.
    """
    keys, new_levels = inputs.characteristics, levels(inputs, rules)[1]
    percentages = np.array([[normalised[key] if normalised else 0 for key in keys]], dtype=float)
    values = _values(percentages, offered_apartments(inputs), new_levels, keys, rules)[0]
    if owner is None or not inputs.rounds:
        return values
    return Shortlists(inputs, rules, new_levels).corrected(owner, values)


def share_factor(inputs: Inputs, rules: Rules, agreed: Floats, used: Collection[str]) -> float:
    """What old values are multiplied by in the fairness measures, given the new ids in use."""
    if rules.share != "by_value":
        return 1.0
    in_use = set(used)
    units = [unit for unit in offered_apartments(inputs) if unit.id in in_use]
    return growth(base_prices(units, rules), agreed)


def growth(prices: Floats, agreed: Floats) -> float:
    if agreed.sum() <= 0:
        raise ValueError(_("Shares by value need old values that add up to more than zero."))
    return float(prices.sum() / agreed.sum())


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
    percentages, old_levels = by_old_apartment(inputs, valuations), levels(inputs, rules)[0]
    effects, kinds = _effects(percentages, old_levels, valuations.characteristics, rules)
    return _apply(np.median(effects, axis=1)[kinds], units, rules)


def by_old_apartment(inputs: Inputs, valuations: Valuations) -> Floats:
    """Row × characteristic: the normalised percentages of each old apartment's owner."""
    position = {owner: index for index, owner in enumerate(valuations.owners)}
    return valuations.normalised[[position[unit.owner] for unit in old_apartments(inputs)]]


def _values(
    percentages: Floats,
    units: Sequence[ApartmentInput],
    unit_levels: Floats,
    keys: Sequence[str],
    rules: Rules,
) -> Floats:
    effects, kinds = _effects(percentages, unit_levels, keys, rules)
    return _apply(effects.T.take(kinds, axis=1), units, rules)


def _effects(
    percentages: Floats, unit_levels: Floats, keys: Sequence[str], rules: Rules
) -> tuple[Floats, Indices]:
    """Kind of apartment × owner: the sum that is added to a base price, or its factor."""
    if rules.model == "additive":
        return totals_by_level(percentages * (rules.reference_price / 100), unit_levels, keys)
    logs, kinds = totals_by_level(np.log1p(percentages / 100), unit_levels, keys)
    return np.exp(logs, out=logs), kinds


def _apply(effects: Floats, units: Sequence[ApartmentInput], rules: Rules) -> Floats:
    """Turn effects into values in place: at 5,000 owners a copy is 200 MB."""
    combine = np.add if rules.model == "additive" else np.multiply
    return combine(effects, base_prices(units, rules), out=effects)
