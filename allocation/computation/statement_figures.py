"""The figures behind each owner's statement of a plan, in her own values and ready for JSON."""

from collections import defaultdict
from functools import cached_property
from typing import Any

import numpy as np

from allocation.computation.figures import forgiven
from allocation.computation.final_deals import final_deals
from allocation.computation.problem import pose
from projects.apartment_arrays import Floats
from projects.first_format import written
from projects.inputs import Inputs
from projects.promises.limits import payment_limits
from projects.rules import Rules
from surveys.valuation import (
    agreed_old_values,
    explain_values,
    offered_apartments,
    owner_values,
    share_factor,
    value_owners,
)

Figures = dict[str, Any]


class StatementFigures:
    """For one `owner` it values her row alone, since all rows take 400 MB at 5,000 owners."""

    def __init__(
        self,
        inputs: Inputs,
        rules: Rules,
        seed: str,
        result: dict[str, Any],
        plan: str,
        owner: str | None = None,
    ) -> None:
        self._inputs, self._rules, self._result = inputs, rules, result
        self._plan = result["plans"][plan]
        # The plan of least envy on this assignment shows what payments can do.
        self._least = result["plans"]["min_envy" if plan == "min_disproportionality" else plan]
        self._valuations = value_owners(inputs, rules)
        self._agreed = agreed_old_values(inputs, rules, self._valuations)
        self._position = {key: index for index, key in enumerate(self._valuations.owners)}
        rows = self._plan["rows"]
        column = {unit.id: index for index, unit in enumerate(offered_apartments(inputs))}
        self.columns = np.array([column[row["new"]] for row in rows])
        self._payments = np.array([row["payment"] for row in rows], dtype=float)
        self.rows: dict[str, list[int]] = defaultdict(list)
        for index, row in enumerate(rows):
            if owner in (None, row["owner"]):
                self.rows[row["owner"]].append(index)
        needs_all = owner is None or "prices" in self._plan
        self._problem = pose(inputs, rules, seed) if needs_all else None
        self._factor = 1.0
        if self._agreed is not None:
            self._factor = share_factor(inputs, rules, self._agreed, [row["new"] for row in rows])

    def values(self, owner: str) -> tuple[Floats, Floats]:
        """Each deal's new and old apartment in her eyes, as the fairness measures count them."""
        if self._problem:
            row = self.rows[owner][0]
            return self._problem.new[row, self.columns], self._problem.old[row]
        valuations = self._valuations
        percentages = valuations.normalised[self._position[owner]]
        normalised = dict(zip(valuations.characteristics, percentages, strict=True))
        new, old = owner_values(self._inputs, self._rules, normalised, self._agreed, owner)
        return new[self.columns], old * self._factor

    def by_owner(self) -> dict[str, Figures]:
        given = {answers.owner: answers for answers in self._inputs.answers}
        listed = {
            old for each in self._inputs.rounds for old, ids in each.shortlists.items() if ids
        }
        figures = {}
        for owner, apartments in self._apartments().items():
            figures[owner] = {
                "apartments": apartments,
                "answers": self._answers(self._position[owner]),
                "given": written(given[owner]) if owner in given else None,
                "has_listed": any(each["old"] in listed for each in apartments),
                "circle": len(self._least["critical_cycle"]),
                "least_envy": 0 if self._least["envy_free"] else self._least["max_envy"],
            }
        return figures

    def _apartments(self) -> dict[str, list[Figures]]:
        apartments: dict[str, list[Figures]] = {}
        for owner, rows in self.rows.items():
            new, old = self.values(owner)
            apartments[owner] = [self._apartment(row, rows, new, old) for row in rows]
        flat = [(self._position[owner], row) for owner, rows in self.rows.items() for row in rows]
        each = [apartment for hers in apartments.values() for apartment in hers]
        breakdowns = explain_values(
            self._inputs,
            self._rules,
            self._valuations.normalised[[position for position, _row in flat]],
            self.columns[[row for _position, row in flat]].tolist(),
            np.array([apartment["new_value"] for apartment in each]),
        )
        for apartment, breakdown in zip(each, breakdowns, strict=True):
            apartment["breakdown"] = breakdown._asdict()
        return apartments

    def _apartment(self, row: int, hers: list[int], new: Floats, old: Floats) -> Figures:
        old_id = self._plan["rows"][row]["old"]
        # Under shares by value the measures count gains beyond her part. She reads whole gains.
        real_old = old[row] / self._factor
        gains = new - old + self._payments + (old[row] - real_old)
        envied = (gains > gains[row] + forgiven(self._rules.decimals)) & (
            gains.round() > gains[row].round()
        )
        envied[hers] = False
        amount, source = self._limits[old_id]
        return {
            "old": old_id,
            "new_value": float(new[row]),
            "old_value": float(real_old),
            "fair_share": float(gains.mean()),
            "envied_count": int(envied.sum()),
            "best_gain": float(gains[envied].max(initial=gains[row])),
            "in_circle": old_id in self._circle,
            "limit": self._result["auto_cap"] if amount == "auto" else amount,
            "limit_source": source,
            "price": self._plan.get("prices", {}).get(self._plan["rows"][row]["new"]),
            "credit": self._plan["rows"][row].get("credit"),
            "final": self._final_deals.get(old_id),
        }

    def _answers(self, row: int) -> list[Figures]:
        valuations, answers = self._valuations, []
        for t, key in enumerate(valuations.characteristics):
            adjusted, used = valuations.adjusted[row, t], valuations.normalised[row, t]
            is_scaled = valuations.exponent[row] != 1 and used != 0
            if self._rules.prices == "market":  # `used` is her difference from the common taste
                common = valuations.common[key]
                used += common + (0 if self._rules.model == "additive" else used * common / 100)
            answers.append(
                {
                    "key": key,
                    "raw": float(valuations.raw[row, t]),
                    "used": float(used),
                    "filled": bool(valuations.filled[row, t]),
                    "adjusted": bool(adjusted != valuations.raw[row, t]),
                    "scaled": bool(is_scaled),
                    "refined": bool(not is_scaled and abs(used - adjusted) >= 0.005),
                }
            )
        return answers

    @cached_property
    def _limits(self) -> dict[str, Any]:
        return payment_limits(self._inputs, self._rules)

    @cached_property
    def _circle(self) -> set[str]:
        return set(self._least["critical_cycle"])

    @cached_property
    def _final_deals(self) -> dict[str, Any]:
        if self._problem is None:
            return {}
        auto_cap = self._result["auto_cap"]
        return final_deals(self._inputs, self._rules, self._problem, self._plan, auto_cap)
