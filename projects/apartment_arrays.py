"""Apartments as arrays: their order, what each has, and their base prices."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from config.i18n.wording import gettext as _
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


def totals_by_kind(
    terms: Floats, units: Sequence[ApartmentInput], characteristics: Sequence[str], rules: Rules
) -> tuple[Floats, Indices]:
    """Each owner's `terms` summed over what each kind of apartment has, and each unit's kind.

    Apartments of one kind have the same characteristics. The totals are kind × owner. Terms are
    added one by one in the order of their keys: a matrix product would round equal rows unequally,
    and that noise, not the lottery, would then decide ties.
    """
    order = sorted(range(len(characteristics)), key=characteristics.__getitem__)
    has = possession(units, sorted(characteristics), rules)
    kinds, kind_of_unit = np.unique(has, axis=0, return_inverse=True)
    by_characteristic = np.ascontiguousarray(terms[:, order].T)
    totals = np.empty((len(kinds), len(terms)))
    for total, kind in zip(totals, kinds, strict=True):
        by_characteristic[kind].sum(axis=0, out=total)
    return totals, kind_of_unit.ravel()
