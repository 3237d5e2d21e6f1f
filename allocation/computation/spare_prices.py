"""What the apartments that a price list leaves unused would cost, for an amendment."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from allocation.computation.problem import ValuedProject


def spare_prices(problem: ValuedProject, plan: Mapping[str, Any]) -> dict[str, Decimal]:
    """By id: the base price, or else the least at which no owner prefers it to her own deal."""
    assignment, _payments = problem.read_plan(plan)
    paid = np.array([plan["prices"][row["new"]] for row in plan["rows"]], dtype=float)
    surplus = problem.new[np.arange(len(paid)), assignment] - paid
    prices = np.maximum((problem.new - surplus[:, None]).max(axis=0), problem.base_prices)
    # Rounded up, but not for float error alone.
    units = np.round(prices * 10**problem.decimals, 3)
    return {
        name: Decimal(math.ceil(units[column])).scaleb(-problem.decimals)
        for column, name in enumerate(problem.new_ids)
        if name not in plan["prices"]
    }
