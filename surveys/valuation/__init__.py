"""From answers to values: gaps, endowment premiums, normalisation and the value matrices."""

from projects.apartment_arrays import offered_apartments, old_apartments, possession
from surveys.valuation.owners import Valuations, value_owners
from surveys.valuation.premiums import Premium
from surveys.valuation.published import PUBLISHED_PREMIUMS
from surveys.valuation.values import agreed_old_values, owner_values, value_matrices

__all__ = [
    "PUBLISHED_PREMIUMS",
    "Premium",
    "Valuations",
    "agreed_old_values",
    "offered_apartments",
    "old_apartments",
    "owner_values",
    "possession",
    "value_matrices",
    "value_owners",
]
