"""A project reduced to what the engine takes: ids, value matrices, caps and allowed pairs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from allocation.engine import NoAssignment, Result, allocate, check_promises
from allocation.engine.progress import Progress
from config.i18n.wording import gettext as _
from projects.apartment_arrays import Flags, Floats, Indices, base_prices
from projects.inputs import Inputs, ValueTable
from projects.promises.allowed_pairs import allowed_pairs, check_supply, pinned_columns
from projects.promises.limits import payment_limit, payment_limits
from projects.promises.shortages import describe_shortages
from projects.rules import Rules
from surveys.valuation import (
    Premium,
    offered_apartments,
    old_apartments,
    value_matrices,
    value_owners,
)
from surveys.valuation.values import by_old_apartment, growth

Cap = float | Literal["auto"] | None


@dataclass(frozen=True, kw_only=True, eq=False)
class ValuedProject:
    """Rows are old apartments and columns are unreserved new ones, each in the order of ids."""

    old_ids: list[str]
    owners: list[str]
    new_ids: list[str]
    new: Floats
    old: Floats
    caps: list[Cap]
    allowed: Flags | None
    pins: dict[int, int]  # row: column
    premiums: dict[str, Premium]
    decimals: int
    # For each column. A table of values has no prices, and gives its mean values.
    base_prices: Floats = field(default_factory=lambda: np.empty(0))
    # Row × characteristic: her normalised percentages.
    percentages: Floats = field(default_factory=lambda: np.empty((0, 0)))
    # Under shares by value, `old` holds the agreed values times this.
    share_factor: float = 1.0

    def solve(
        self,
        seed: str,
        *,
        plans: Sequence[str] | None = None,
        search: bool = False,
        search_steps: int | None = None,
        progress: Progress | None = None,
    ) -> Result:
        try:
            return allocate(
                *self.engine_arguments(seed),
                decimals=self.decimals,
                search=search,
                search_steps=search_steps,
                plans=plans,
                progress=progress,
                base_prices=self.base_prices if self.base_prices.size else None,
            )
        except NoAssignment as shortage:
            assert self.allowed is not None
            sentences = describe_shortages(
                shortage, self.allowed, self.old_ids, self.new_ids, self.pins
            )
            raise NoAssignment("\n".join(sentences), shortage.rows, shortage.apartments) from None

    def in_use(self, seed: str) -> Indices:
        """The columns that every plan uses: those of the most valuable assignment."""
        if len(self.new_ids) == len(self.old_ids):
            return np.arange(len(self.new_ids))
        uncapped = replace(self, caps=[None] * len(self.caps))
        (plan,) = uncapped.solve(seed, plans=["min_disproportionality"]).plans.values()
        return np.sort(plan.assignment)

    def engine_arguments(self, seed: str) -> tuple[Any, ...]:
        return self.new, self.old, self.caps, self.allowed, seed, self.old_ids, self.new_ids

    def read_plan(self, plan: Mapping[str, Any]) -> tuple[Indices, Floats]:
        """The assignment and payments of one of a result's plans."""
        position = {name: column for column, name in enumerate(self.new_ids)}
        assignment = np.array([position[row["new"]] for row in plan["rows"]])
        return assignment, np.array([row["payment"] for row in plan["rows"]], dtype=float)

    def improvement(self, assignment: Indices, payments: Floats) -> Floats:
        return self.new[np.arange(len(assignment)), assignment] - self.old.diagonal() + payments


def pose(inputs: Inputs | ValueTable, rules: Rules, seed: str = "0") -> ValuedProject:
    """Raises ValueError for inputs that cannot be valued.

    The seed matters only to shares by value, where it can decide which apartments are to spare.
    """
    if isinstance(inputs, ValueTable):
        problem = _from_table(inputs, rules)
    else:
        problem = _from_answers(inputs, rules)
    if rules.share != "by_value":
        return problem
    factor = growth(problem.base_prices[problem.in_use(seed)], problem.old[0])
    np.multiply(problem.old, factor, out=problem.old)
    return replace(problem, share_factor=factor)


def _from_answers(inputs: Inputs, rules: Rules) -> ValuedProject:
    old, offered = old_apartments(inputs), offered_apartments(inputs)
    old_ids, new_ids = [unit.id for unit in old], [unit.id for unit in offered]
    _check_ids(old_ids, [unit.id for unit in inputs.new])
    check_supply(len(old_ids), len(new_ids))
    allowed = _without_spares(allowed_pairs(inputs, rules), new_ids, inputs)
    limits = payment_limits(inputs, rules)
    valuations = value_owners(inputs, rules)
    new_values, old_values = value_matrices(inputs, rules, valuations)
    return ValuedProject(
        old_ids=old_ids,
        owners=[unit.owner for unit in old],
        new_ids=new_ids,
        new=new_values,
        old=old_values,
        caps=[limits[old_id].amount for old_id in old_ids],
        allowed=None if allowed.all() else allowed,
        pins=pinned_columns(inputs),
        premiums=valuations.premiums,
        decimals=rules.decimals,
        base_prices=base_prices(offered, rules),
        percentages=by_old_apartment(inputs, valuations),
    )


def _without_spares(allowed: Flags, new_ids: Sequence[str], inputs: Inputs) -> Flags:
    """Only what the last round priced stays in use, unless a correction has made that too few."""
    priced = [not inputs.rounds or name in inputs.rounds[-1].prices for name in new_ids]
    if all(priced):
        return allowed
    narrowed = allowed & priced
    try:
        check_promises(narrowed)
    except NoAssignment:
        return allowed
    return narrowed


def _from_table(table: ValueTable, rules: Rules) -> ValuedProject:
    _check_ids(table.owners, table.new_ids)
    check_supply(len(table.owners), len(table.new_ids))
    if rules.old_values == "appraised":
        raise ValueError(_("A table of values holds no appraised values."))
    table = ValueTable(**table.to_json())
    new, old = np.array(table.new, dtype=float), np.array(table.old, dtype=float)
    if rules.old_values == "median":
        old[:] = np.median(old, axis=0)
    return ValuedProject(
        old_ids=table.owners,
        owners=table.owners,
        new_ids=table.new_ids,
        new=new,
        old=old,
        caps=[payment_limit(cap, {}, "", rules).amount for cap in table.max_payment],
        allowed=None,
        pins={},
        premiums={},
        decimals=rules.decimals,
        base_prices=new.mean(axis=0),
    )


def _check_ids(old_ids: Sequence[str], new_ids: Sequence[str]) -> None:
    for ids in (old_ids, new_ids):
        for name, count in Counter(ids).items():
            if count > 1:
                raise ValueError(_("Two apartments have the id %(id)s.") % {"id": name})
