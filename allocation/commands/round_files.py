"""`--round`: the result that owners were shown, and the lists that they gave."""

import json
import math
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from config.i18n.listing import some_of
from projects.apartment_arrays import base_prices, offered_apartments, old_apartments
from projects.inputs import Inputs, Round
from projects.promises.allowed_pairs import allowed_pairs
from projects.promises.limits import payment_limits
from projects.rules import LARGEST_AMOUNT, Rules
from projects.spreadsheets import load_shortlists
from surveys.valuation import agreed_old_values, share_factor

# Credits are rounded, in some currencies to a whole unit.
ROUNDING = 2.0


class Shown(NamedTuple):
    prices: dict[str, float]
    credits: dict[str, float]
    owners: dict[str, str]
    currency: str


def with_round(
    inputs: Inputs, rules: Rules, result: Path, lists: Path, reading: dict[str, Any]
) -> tuple[Inputs, list[str]]:
    """The inputs with one more round, and its warnings. Raises ValueError."""
    shown = _read(result)
    strangers = _strangers(shown, inputs, rules)
    changes = strangers or _changed_amounts(shown, inputs, rules)
    # One changed amount can be a correction since the round. Both together are another project.
    if strangers or len(changes) > 1:
        raise ValueError(f"--round: {result} is from another project: {'; '.join(changes)}.")
    row = {unit.id: index for index, unit in enumerate(old_apartments(inputs))}
    column = {unit.id: index for index, unit in enumerate(offered_apartments(inputs))}
    allowed = allowed_pairs(inputs, rules)
    shortlists, limits, warnings = load_shortlists(
        lists,
        inputs,
        shown.prices,
        lambda old_id, new_id: bool(allowed[row[old_id], column[new_id]]),
        currency=rules.currency,
        **reading,
    )
    added = Round(
        prices=dict(sorted(shown.prices.items())),
        credits=dict(sorted(shown.credits.items())),
        shortlists={old_id: names for old_id, names in sorted(shortlists.items()) if names},
        limits=dict(sorted(limits.items())),
    )
    inputs = replace(inputs, rounds=(*inputs.rounds, added))
    warnings += [f"the result that was shown is out of date: {change}." for change in changes]
    warnings += _beyond_limits(inputs, rules)
    return inputs, [f"Round {len(inputs.rounds)}: {warning}" for warning in warnings]


def _read(path: Path) -> Shown:
    try:
        data = json.loads(path.read_bytes())
    except OSError as error:
        raise ValueError(f"--round: {path} cannot be opened: {error.strerror}.") from None
    except (ValueError, RecursionError):
        raise ValueError(
            f"--round: {path} is not JSON. Name the output of --json first, and then the lists."
        ) from None
    try:
        result = data.get("result", data)
        plan = result["plans"]["price_list"]
        return Shown(
            {name: _amount(price) for name, price in plan["prices"].items()},
            {str(row["old"]): _amount(row["credit"]) for row in plan["rows"]},
            {str(row["old"]): row["owner"] for row in plan["rows"]},
            result["currency"],
        )
    except (AttributeError, KeyError, OverflowError, TypeError, ValueError):
        raise ValueError(
            f"--round: {path} holds no whole price list. Make it with --price-list --json."
        ) from None


def _amount(text: Any) -> float:
    if not abs(amount := float(text)) <= LARGEST_AMOUNT:
        raise ValueError(text)
    return amount


def _strangers(shown: Shown, inputs: Inputs, rules: Rules) -> list[str]:
    owners = {unit.id: unit.owner for unit in inputs.old}
    offered = {unit.id for unit in offered_apartments(inputs)}
    differences = {
        "it has other old apartments": shown.owners.keys() - owners.keys(),
        "it lacks old apartments": owners.keys() - shown.owners.keys(),
        "it has other owners for": {k for k, v in owners.items() if shown.owners.get(k, v) != v},
        "it prices apartments that are not offered here": shown.prices.keys() - offered,
    }
    reasons = [f"{text} ({some_of(sorted(ids))})" for text, ids in differences.items() if ids]
    if len(shown.prices) != len(shown.credits):
        reasons.append("it has not as many prices as credits")
    return reasons + [f"it is in {shown.currency}"] * (shown.currency != rules.currency)


def _changed_amounts(shown: Shown, inputs: Inputs, rules: Rules) -> list[str]:
    """Neither the total of the prices nor the gaps between credits move from round to round."""
    units = [unit for unit in offered_apartments(inputs) if unit.id in shown.prices]
    total = math.fsum(shown.prices.values()) - base_prices(units, rules).sum()
    agreed = agreed_old_values(inputs, rules)
    assert agreed is not None
    credits = np.array([shown.credits[unit.id] for unit in old_apartments(inputs)])
    gaps = np.ptp(credits - agreed * share_factor(inputs, rules, agreed, shown.prices))
    found = {
        "its prices do not add up to those of these new apartments": abs(total),
        "its credits do not follow from these old values": gaps,
    }
    return [text for text, amount in found.items() if amount > ROUNDING]


def _beyond_limits(inputs: Inputs, rules: Rules) -> list[str]:
    last, limits = inputs.rounds[-1], payment_limits(inputs, rules)
    rows = [
        old_id
        for old_id, names in last.shortlists.items()
        if max(map(last.prices.__getitem__, names)) - last.credits[old_id]
        > limits[old_id].largest_bill
    ]
    text = "a listed deal above the limit tells nothing of tastes, and is passed over for"
    return [f"{text} {some_of(rows)}."] if rows else []
