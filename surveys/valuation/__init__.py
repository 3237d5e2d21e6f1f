"""From answers to values: gaps, endowment premiums, normalisation and the value matrices."""

from projects.apartment_arrays import offered_apartments, old_apartments, possession
from surveys.valuation.breakdown import Breakdown, explain_values
from surveys.valuation.owners import Valuations, value_owners
from surveys.valuation.premiums import Premium
from surveys.valuation.published import PUBLISHED_PREMIUMS
from surveys.valuation.values import (
    agreed_old_values,
    new_values,
    owner_values,
    share_factor,
    value_matrices,
)

__all__ = [
    "PUBLISHED_PREMIUMS",
    "Breakdown",
    "Premium",
    "Valuations",
    "agreed_old_values",
    "explain_values",
    "new_values",
    "offered_apartments",
    "old_apartments",
    "owner_values",
    "possession",
    "share_factor",
    "value_matrices",
    "value_owners",
]
