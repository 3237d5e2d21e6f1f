"""A project reduced to what the engine takes: ids, value matrices, caps and allowed pairs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from allocation.engine import NoAssignment, Result, allocate
from allocation.engine.progress import Progress
from config.i18n.wording import gettext as _
from projects.apartment_arrays import Flags, Floats, Indices
from projects.inputs import Inputs, ValueTable
from projects.promises.allowed_pairs import allowed_pairs, check_supply, pinned_columns
from projects.promises.shortages import describe_shortages
from projects.rules import Rules
from surveys.valuation import (
    Premium,
    offered_apartments,
    old_apartments,
    value_matrices,
    value_owners,
)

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

    def solve(
        self,
        seed: str,
        *,
        plans: Sequence[str] | None = None,
        search: bool = False,
        progress: Progress | None = None,
    ) -> Result:
        try:
            return allocate(
                *self.engine_arguments(seed),
                decimals=self.decimals,
                search=search,
                plans=plans,
                progress=progress,
            )
        except NoAssignment as shortage:
            assert self.allowed is not None
            sentences = describe_shortages(
                shortage, self.allowed, self.old_ids, self.new_ids, self.pins
            )
            raise NoAssignment("\n".join(sentences), shortage.rows, shortage.apartments) from None

    def engine_arguments(self, seed: str) -> tuple[Any, ...]:
        return self.new, self.old, self.caps, self.allowed, seed, self.old_ids, self.new_ids

    def read_plan(self, plan: Mapping[str, Any]) -> tuple[Indices, Floats]:
        """The assignment and payments of one of a result's plans."""
        position = {name: column for column, name in enumerate(self.new_ids)}
        assignment = np.array([position[row["new"]] for row in plan["rows"]])
        return assignment, np.array([row["payment"] for row in plan["rows"]], dtype=float)

    def improvement(self, assignment: Indices, payments: Floats) -> Floats:
        return self.new[np.arange(len(assignment)), assignment] - self.old.diagonal() + payments


def pose(inputs: Inputs | ValueTable, rules: Rules) -> ValuedProject:
    """Raises ValueError for inputs that cannot be valued."""
    if isinstance(inputs, ValueTable):
        return _from_table(inputs, rules)
    old, offered = old_apartments(inputs), offered_apartments(inputs)
    old_ids, new_ids = [unit.id for unit in old], [unit.id for unit in offered]
    _check_ids(old_ids, [unit.id for unit in inputs.new])
    check_supply(len(old_ids), len(new_ids))
    allowed = allowed_pairs(inputs, rules)
    valuations = value_owners(inputs, rules)
    new_values, old_values = value_matrices(inputs, rules, valuations)
    return ValuedProject(
        old_ids=old_ids,
        owners=[unit.owner for unit in old],
        new_ids=new_ids,
        new=new_values,
        old=old_values,
        caps=_caps([unit.max_payment for unit in old], rules),
        allowed=None if allowed.all() else allowed,
        pins=pinned_columns(inputs),
        premiums=valuations.premiums,
        decimals=rules.decimals,
    )


def _from_table(table: ValueTable, rules: Rules) -> ValuedProject:
    _check_ids(table.owners, table.new_ids)
    check_supply(len(table.owners), len(table.new_ids))
    if rules.old_values == "appraised":
        raise ValueError(_("A table of values holds no appraised values."))
    table = ValueTable(**table.to_json())
    old = np.array(table.old, dtype=float)
    if rules.old_values == "median":
        old[:] = np.median(old, axis=0)
    return ValuedProject(
        old_ids=table.owners,
        owners=table.owners,
        new_ids=table.new_ids,
        new=np.array(table.new, dtype=float),
        old=old,
        caps=_caps(table.max_payment, rules),
        allowed=None,
        pins={},
        premiums={},
        decimals=rules.decimals,
    )


def _caps(own_caps: Sequence[float | None], rules: Rules) -> list[Cap]:
    return [rules.max_payment if cap is None else cap for cap in own_caps]


def _check_ids(old_ids: Sequence[str], new_ids: Sequence[str]) -> None:
    for ids in (old_ids, new_ids):
        for name, count in Counter(ids).items():
            if count > 1:
                raise ValueError(_("Two apartments have the id %(id)s.") % {"id": name})
