"""What the endowment adjustment changes: the same run on the raw answers."""

from dataclasses import replace
from decimal import Decimal
from typing import Any, TypedDict

from allocation.computation.figures import amount
from allocation.computation.outcome import compute
from allocation.computation.plan_json import Headline
from allocation.engine.progress import Progress
from projects.inputs import Inputs
from projects.rules import Rules
from surveys.valuation import value_owners


class Change(TypedDict):
    old: str
    owner: str
    new: str  # in the run
    payment: str
    raw_new: str  # without the adjustment
    raw_payment: str
    payment_change: float  # raw_payment − payment


class RawPlan(Headline):
    moved: int  # rows that get another apartment
    largest_payment_change: float  # in either direction
    changes: list[Change]  # rows with another apartment or payment: the moved first, then by size


class WithoutAdjustment(TypedDict):
    applies: bool  # False if the run made no adjustment: then nothing changes
    mean_new_value: float
    plans: dict[str, RawPlan]  # each plan of the run but min_envy_search


def without_adjustment(
    inputs: Inputs,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> WithoutAdjustment:
    applies = rules.endowment != "off"
    raw = result
    valuations = value_owners(inputs, rules)
    if (valuations.adjusted != valuations.raw).any():
        raw_rules = replace(
            rules, endowment="off", binding_plan="min_envy", price_list=rules.has_price_list
        )
        raw = compute(inputs, raw_rules, seed, progress=progress).result
    return {
        "applies": applies,
        "mean_new_value": raw["mean_new_value"],
        "plans": {
            name: _compare(result["plans"][name], raw["plans"][name], rules.decimals)
            for name in result["plans"]
            if name != "min_envy_search"
        },
    }


def _compare(plan: dict[str, Any], raw: dict[str, Any], decimals: int) -> RawPlan:
    changes: list[Change] = [
        {
            "old": row["old"],
            "owner": row["owner"],
            "new": row["new"],
            "payment": row["payment"],
            "raw_new": other["new"],
            "raw_payment": other["payment"],
            "payment_change": amount(Decimal(other["payment"]) - Decimal(row["payment"]), decimals),
        }
        for row, other in zip(plan["rows"], raw["rows"], strict=True)
        if (row["new"], row["payment"]) != (other["new"], other["payment"])
    ]
    changes.sort(key=lambda row: (row["new"] == row["raw_new"], -abs(row["payment_change"])))
    return {
        "welfare": raw["welfare"],
        "max_disproportionality": raw["max_disproportionality"],
        "max_envy": raw["max_envy"],
        "proportional": raw["proportional"],
        "envy_free": raw["envy_free"],
        "moved": sum(row["new"] != row["raw_new"] for row in changes),
        "largest_payment_change": max((abs(row["payment_change"]) for row in changes), default=0.0),
        "changes": changes,
    }
