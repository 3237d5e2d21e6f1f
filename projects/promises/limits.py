"""The most that is paid for each old apartment, and who set that figure."""

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple

from projects.inputs import Inputs
from projects.rules import Rules

# As floats, a bill can come out a little above a limit that it equals. No minor unit is this small.
BILL_TOLERANCE = 0.00005


class Limit(NamedTuple):
    amount: float | Literal["auto"] | None
    # `own` with no amount means that she chose "no limit"; `none`, that nobody set any.
    source: Literal["own", "default", "row", "common", "none"]

    @property
    def largest_bill(self) -> float:
        """What to compare a bill with. An `auto` cap is not known in advance, so it bars none."""
        if self.amount is None or self.amount == "auto":
            return math.inf
        return self.amount + BILL_TOLERANCE


def payment_limits(inputs: Inputs, rules: Rules, rounds: int | None = None) -> dict[str, Limit]:
    """By old apartment, after the first `rounds` rounds of shortlists, or after all of them."""
    holder = {unit.id: unit.owner for unit in inputs.old}
    stated = {
        old_id: amount
        for answers in inputs.answers
        for old_id, amount in answers.limits.items()
        if holder.get(old_id) == answers.owner
    }
    for each in inputs.rounds[:rounds]:
        stated |= each.limits
    return {unit.id: payment_limit(unit.max_payment, stated, unit.id, rules) for unit in inputs.old}


def payment_limit(
    row_cap: float | None, stated: Mapping[str, float | None], old_id: str, rules: Rules
) -> Limit:
    """Her figure replaces the default and the common cap, up or down, but not her row's cap."""
    if old_id in stated:
        limit = Limit(stated[old_id], "own")
    else:
        limit = Limit(rules.default_limit, "none" if rules.default_limit is None else "default")
    if row_cap is not None:
        return _lower(limit, Limit(row_cap, "row"))
    if limit.source == "own" or rules.max_payment is None:
        return limit
    return _lower(limit, Limit(rules.max_payment, "common"))


def _lower(limit: Limit, cap: Limit) -> Limit:
    if limit.amount is None:
        return cap
    return limit if cap.amount == "auto" or float(limit.amount) <= float(cap.amount or 0) else cap
