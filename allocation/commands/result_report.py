"""A result as readable text, and the warnings about its inputs."""

from collections.abc import Iterator
from typing import Any

from allocation.commands.text import money, printable, table
from allocation.computation.analyses.worse_off import WorseOff
from allocation.computation.figures import count_above_zero
from config.i18n.listing import LONG_LIST, some_of
from projects.graded import PREFIX, TWINS, graded_steps
from projects.inputs import Inputs
from projects.rules import Rules

TITLES = {
    "min_disproportionality": "Least disproportionality",
    "min_envy": "Least envy",
    "min_envy_search": "Least envy, after a search",
    "price_list": "Price list",
    "by_price": "Choosing by old price",
    "lottery": "Choosing by lottery",
    "at_prices": "Choosing at market prices",
}


def result_report(result: dict[str, Any], worse_off: WorseOff, rules: Rules) -> str:
    """The comparison comes last, where a terminal leaves it in view."""
    parts = [
        f"{TITLES[name]} ({name})\n\n{_plan_table(plan, rules.decimals)}"
        for name, plan in result["plans"].items()
    ]
    parts.append(_comparison(result, rules.decimals))
    parts.append("\n".join(map(printable, _notes(result, worse_off, rules))))
    return "\n\n".join(parts)


def gap_warnings(inputs: Inputs) -> list[str]:
    """Say where the others' medians stand in for an owner's answers."""
    counts = dict.fromkeys(sorted(unit.owner for unit in inputs.old), 0)
    counts |= {answers.owner: len(answers.theta) for answers in inputs.answers}
    asked = len(inputs.characteristics)
    groups = {
        "answered no question": [owner for owner, count in counts.items() if not count],
        "skipped some questions": [owner for owner, count in counts.items() if 0 < count < asked],
    }
    return [
        f"The others' median answers stand in for those who {what}: {some_of(owners, LONG_LIST)}."
        for what, owners in groups.items()
        if owners
    ]


def twin_warnings(inputs: Inputs, rules: Rules) -> list[str]:
    return [
        f"{key} and {twin} count one thing twice. Take {twin} out of the answers."
        for key in sorted(graded_steps(inputs, rules))
        for twin in TWINS.get(key, ())
        if twin in inputs.characteristics
    ]


def step_warnings(inputs: Inputs, rules: Rules) -> list[str]:
    """A misspelt column would otherwise leave the built-in step in force, unnoticed."""
    asked = graded_steps(inputs, rules)
    return [
        f"--step {column} changes nothing, because no graded answer is headed {PREFIX}{column}."
        for column in sorted(rules.steps)
        if PREFIX + column not in asked
    ]


def _plan_table(plan: dict[str, Any], decimals: int) -> str:
    names = ["old", "owner", "new"]
    amounts = ["payment", "improvement", "disproportionality", "envy"]
    deals = plan["rows"]
    if "prices" in plan:
        amounts = ["credit", "price", *amounts]
        deals = [row | {"price": plan["prices"][row["new"]]} for row in deals]
    rows = [
        [*(row[name] for name in names), *(money(row[name], decimals) for name in amounts)]
        for row in deals
    ]
    return table([[name.capitalize() for name in names + amounts], *rows], len(names))


def _comparison(result: dict[str, Any], decimals: int) -> str:
    compared = result["plans"] | _orders_of_choice(result)
    heading = ["", "Total value", "Largest bill", "Largest disproportionality", "Largest envy"]
    rows = [[*heading, "Below share"]]
    for name, plan in compared.items():
        bill = max(-float(row["payment"]) for row in plan["rows"])
        figures = [money(plan["welfare"], decimals), money(bill, decimals)]
        for measure in ("max_disproportionality", "max_envy"):
            figures.append(money(plan[measure], decimals) + _share(plan[measure], result))
        below = count_above_zero(plan["rows"], "disproportionality", decimals)
        rows.append([TITLES[name], *figures, f"{below} of {len(plan['rows'])}"])
    return table(rows)


def _orders_of_choice(result: dict[str, Any]) -> dict[str, Any]:
    return {name: plan for name, plan in result["practice"].items() if name in TITLES}


def _share(value: float, result: dict[str, Any]) -> str:
    mean = result["mean_new_value"]
    return f" ({value / mean:z.1%})" if mean > 0 else ""


def _notes(result: dict[str, Any], worse_off: WorseOff, rules: Rules) -> Iterator[str]:
    decimals = rules.decimals
    yield f"Amounts are in {result['currency']}. A payment above zero is received."
    yield f"Percentages are of the mean new value, {money(result['mean_new_value'], decimals)}."
    if result["proportional_exists"]:
        yield "A proportional plan exists."
    else:
        yield "No proportional plan exists with these apartments and rules."
    if result["auto_cap"] is not None:
        yield f"The automatic cap is {money(result['auto_cap'], decimals)}."
        yield "It leaves no margin for rough answers. Owners' own limits are safer."
    elif rules.max_payment == "auto" and result["proportional_exists"]:
        yield "There is no automatic cap: other limits take its place for every apartment."
    elif rules.max_payment == "auto":
        yield "There is no automatic cap: none brings the disproportionality down to zero."
    if rules.share == "by_value":
        yield "An improvement is what an owner gains beyond her share by value."
    if result["unused"]:
        unused = some_of(result["unused"], LONG_LIST)
        yield f"Not used: {unused}. Every claim is about the other apartments."
    for name, plan in result["plans"].items():
        for note in _plan_notes(plan, decimals):
            yield f"{TITLES[name]}: {note}."
        if losses := [loss["old"] for loss in worse_off["plans"][name]]:
            losers = some_of(losses, LONG_LIST)
            yield f"{TITLES[name]}: worse off than before, by their own values: {losers}."
    for name, chosen in _orders_of_choice(result).items():
        if broken := chosen["broken_promises"]:
            yield f"{TITLES[name]}: no promised apartment is left for {some_of(broken, LONG_LIST)}."
        if above := chosen.get("above_limit"):
            yield f"{TITLES[name]}: the bill is above the limit for {some_of(above, LONG_LIST)}."


def _plan_notes(plan: dict[str, Any], decimals: int) -> Iterator[str]:
    if plan["envy_free"]:
        yield "nobody envies anybody"
    if plan.get("lie_bound") is not None:
        bound = money(plan["lie_bound"], decimals)
        yield f"no lie about her values gains an owner of one apartment more than {bound}"
        yield "that bound does not cover a lie that makes a limit or promise bind"
    elif "lie_bound" in plan:
        cause = "a limit or promise binds" if "lower_bound" in plan else "apartments are to spare"
        yield f"there is no bound on what a lie can gain, because {cause}"
    kind = "equally proportional plan" if "prices" in plan else "assignment"
    if plan.get("proven_optimal"):
        yield f"no {kind} has less envy"
    elif "lower_bound" in plan:
        bound = money(plan["lower_bound"], decimals)
        yield f"not proven the best; no {kind} has a largest envy below {bound}"
