"""Apartments as arrays: their order, what each has, and their base prices."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from config.i18n.wording import gettext as _
from projects.graded import PREFIX, graded_steps, quantity
from projects.inputs import ApartmentInput, Inputs, NewApartmentInput, OldApartmentInput
from projects.rules import Rules

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]


def old_apartments(inputs: Inputs) -> list[OldApartmentInput]:
    """The old apartments by id: the rows of every matrix."""
    return sorted(inputs.old, key=lambda unit: unit.id)


def offered_apartments(inputs: Inputs) -> list[NewApartmentInput]:
    """The unreserved new apartments by id: the columns of the matrix of new values."""
    return sorted((unit for unit in inputs.new if not unit.reserved), key=lambda unit: unit.id)


def possession(
    units: Sequence[ApartmentInput], characteristics: Sequence[str], rules: Rules
) -> Flags:
    """Apartment × characteristic: whether it has it."""
    rows = [[unit.has(key, rules) for key in characteristics] for unit in units]
    for unit, row in zip(units, rows, strict=True):
        if None in row:
            raise ValueError(
                _("It is not recorded whether apartment %(apartment)s has “%(characteristic)s”.")
                % {"apartment": unit.id, "characteristic": characteristics[row.index(None)]}
            )
    return np.array(rows, dtype=bool).reshape(len(units), len(characteristics))


def base_prices(units: Sequence[ApartmentInput], rules: Rules) -> Floats:
    prices = [unit.base_price(rules) for unit in units]
    if None in prices:
        raise ValueError(
            _("Apartment %(apartment)s has neither a price nor a price per square metre.")
            % {"apartment": units[prices.index(None)].id}
        )
    return np.array(prices, dtype=float)


def levels(inputs: Inputs, rules: Rules) -> tuple[Floats, Floats]:
    """Apartment × characteristic: how much of it each has, for the old and the offered apartments.

    A quantity counts in steps from its mean over the offered apartments. A yes/no characteristic is
    1 or 0, and under market prices also counts from that mean.
    """
    keys, graded = inputs.characteristics, graded_steps(inputs, rules)
    if "extra_area" in graded and rules.prices != "market":
        raise ValueError(
            _("“extra_area” needs market prices, since a base price already counts the area.")
        )
    old_units, offered = old_apartments(inputs), offered_apartments(inputs)
    old, new = np.zeros((len(old_units), len(keys))), np.zeros((len(offered), len(keys)))
    lacking = lacked_by_old(inputs, rules)
    for t, key in enumerate(keys):
        read = _quantities if key in graded else _flags
        amounts, step = read(offered, key, rules), graded.get(key, 1)
        is_centred = key in graded or rules.prices == "market"
        mean = amounts.mean() if is_centred and offered else 0
        new[:, t] = (amounts - mean) / step
        if key not in lacking:
            old[:, t] = (read(old_units, key, rules) - mean) / step
    return old, new


def lacked_by_old(inputs: Inputs, rules: Rules) -> set[str]:
    """The characteristics that no old apartment records. They add nothing to old values."""
    graded = graded_steps(inputs, rules)
    return {
        key
        for key in inputs.characteristics
        if all(
            (quantity(unit, key.removeprefix(PREFIX)) if key in graded else unit.has(key, rules))
            is None
            for unit in inputs.old
        )
    }


def _flags(units: Sequence[ApartmentInput], key: str, rules: Rules) -> Floats:
    return possession(units, [key], rules)[:, 0].astype(float)


def _quantities(units: Sequence[ApartmentInput], key: str, rules: Rules) -> Floats:
    column = key.removeprefix(PREFIX)
    amounts = [quantity(unit, column) for unit in units]
    if None in amounts:
        raise ValueError(
            _("Apartment %(apartment)s has no figure for “%(column)s”.")
            % {"apartment": units[amounts.index(None)].id, "column": column}
        )
    return np.array(amounts, dtype=float)


def totals_by_kind(
    terms: Floats, units: Sequence[ApartmentInput], characteristics: Sequence[str], rules: Rules
) -> tuple[Floats, Indices]:
    """`totals_by_level` for yes/no characteristics alone."""
    has = possession(units, characteristics, rules).astype(float)
    return totals_by_level(terms, has, characteristics)


def totals_by_level(
    terms: Floats, unit_levels: Floats, characteristics: Sequence[str]
) -> tuple[Floats, Indices]:
    """Each owner's `terms` times what each kind of apartment has, summed, and each unit's kind.

    Apartments of one kind have the same characteristics. The totals are kind × owner. Terms are
    added one by one in the order of their keys: a matrix product would round equal rows unequally,
    and that noise, not the lottery, would then decide ties.
    """
    order = sorted(range(len(characteristics)), key=characteristics.__getitem__)
    kinds, kind_of_unit = np.unique(unit_levels[:, order], axis=0, return_inverse=True)
    by_characteristic = np.ascontiguousarray(terms[:, order].T)
    totals = np.empty((len(kinds), len(terms)))
    for total, kind, has in zip(totals, kinds, kinds != 0, strict=True):
        (by_characteristic[has] * kind[has, None]).sum(axis=0, out=total)
    return totals, kind_of_unit.ravel()
