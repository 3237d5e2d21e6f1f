"""How each owner's deal under a price list compares with the others, and with her shortlists."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any, Literal, TypedDict

import numpy as np

from allocation.computation.figures import amount, forgiven
from allocation.computation.problem import ValuedProject
from projects.inputs import Inputs
from projects.rules import Rules

Obstacle = Literal["", "promise", "limit", "others"]


class ListedDeal(TypedDict):
    new: str
    shown_payment: str  # in the round; above zero, she receives it
    payment: str | None  # at the final prices, or None if the apartment is no longer in use
    is_hers: bool
    is_above_limit: bool


class FinalDeal(TypedDict):
    count: int
    # How many deals she would prefer by her values, and the best of them with what it would add.
    better: int
    best: str | None
    best_gain: float
    # What keeps the better deals from her: a promise, her limit (or a promise, for some), or
    # else the limits and promises of others. Empty if hers is the best.
    obstacle: Obstacle
    limit_binds: bool
    # Her latest list, its round, and her deal's place on it.
    round: int | None
    shortlist: list[ListedDeal]
    place: int | None
    was_listed: bool  # in any round


def final_deals(
    inputs: Inputs,
    rules: Rules,
    problem: ValuedProject,
    plan: Mapping[str, Any],
    auto_cap: float | None = None,
) -> dict[str, FinalDeal]:
    """By old apartment, for a plan of a result. A plan that has no prices gives nothing."""
    if "prices" not in plan:
        return {}
    slack = forgiven(rules.decimals)
    in_use = [a for a, name in enumerate(problem.new_ids) if name in plan["prices"]]
    names = [problem.new_ids[a] for a in in_use]
    position = {name: index for index, name in enumerate(names)}
    prices = np.array([plan["prices"][name] for name in names], dtype=float)
    deals: dict[str, FinalDeal] = {}
    for i, row in enumerate(plan["rows"]):
        cap = auto_cap if problem.caps[i] == "auto" else problem.caps[i]
        most = np.inf if cap is None else float(cap)
        gains = problem.new[i, in_use] - prices
        gains -= gains[position[row["new"]]]
        better = gains > slack
        is_allowed = np.ones_like(better) if problem.allowed is None else problem.allowed[i, in_use]
        bills = prices - float(row["credit"])
        is_dear = bills > most + 10.0**-rules.decimals / 2
        is_open = better & is_allowed & ~is_dear
        best = int(np.where(is_open, gains, 0).argmax() if is_open.any() else gains.argmax())
        number, shortlist = _latest_list(inputs, plan, row, most)
        deals[row["old"]] = {
            "count": len(names),
            "better": int(better.sum()),
            "best": names[best] if better.any() else None,
            "best_gain": amount(gains[best], rules.decimals),
            "obstacle": _obstacle(better.any(), (better & is_allowed).any(), is_open.any()),
            "limit_binds": bool(
                (better & is_allowed & is_dear).any() or -float(row["payment"]) >= most - slack
            ),
            "round": number,
            "shortlist": shortlist,
            "place": next((n for n, each in enumerate(shortlist, 1) if each["is_hers"]), None),
            "was_listed": any(
                row["new"] in r.shortlists.get(row["old"], ()) for r in inputs.rounds
            ),
        }
    return deals


def _obstacle(any_better: bool, any_allowed: bool, any_affordable: bool) -> Obstacle:
    if not any_better:
        return ""
    return "others" if any_affordable else "limit" if any_allowed else "promise"


def _latest_list(
    inputs: Inputs, plan: Mapping[str, Any], row: Mapping[str, Any], most: float
) -> tuple[int | None, list[ListedDeal]]:
    listed = [(n, r) for n, r in enumerate(inputs.rounds, 1) if r.shortlists.get(row["old"])]
    if not listed:
        return None, []
    number, shown = listed[-1]
    deals: list[ListedDeal] = []
    for name in shown.shortlists[row["old"]]:
        price = plan["prices"].get(name)
        payment = None if price is None else Decimal(row["credit"]) - Decimal(price)
        then = Decimal(str(shown.credits[row["old"]])) - Decimal(str(shown.prices[name]))
        deals.append(
            {
                "new": name,
                "shown_payment": str(then),
                "payment": None if payment is None else str(payment),
                "is_hers": name == row["new"],
                "is_above_limit": payment is not None and float(-payment) > most,
            }
        )
    return number, deals
