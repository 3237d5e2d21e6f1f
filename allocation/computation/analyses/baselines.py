"""Today's practice: owners choose in turn, with no payments or at the appraiser's prices."""

from collections.abc import Sequence
from typing import Any, NotRequired, TypedDict

import numpy as np

from allocation.computation.analyses.choosing import Picks, appraisals, choose_in_turn
from allocation.computation.figures import count_above_zero
from allocation.computation.plan_json import Headline, Row, headline, rows_json
from allocation.computation.problem import ValuedProject, pose
from allocation.engine import lottery_order, measure
from allocation.engine.money import round_payments
from allocation.engine.progress import Progress
from projects.apartment_arrays import base_prices
from projects.inputs import Inputs, ValueTable
from projects.promises.allowed_pairs import allowed_pairs
from projects.rules import Rules
from surveys.valuation import old_apartments


class OrderOfChoice(Headline):
    rows: list[Row]  # as in a plan
    order: list[str]  # old ids, the first to choose first
    below_share: int  # rows whose disproportionality is above zero
    envious: int  # rows whose envy is above zero
    broken_promises: list[str]  # old ids for whom no promised apartment was left


class AtPrices(OrderOfChoice):
    above_limit: list[str]  # old ids for whom nothing within their limit was left


class Practice(TypedDict):
    by_price: OrderOfChoice  # the dearest old apartment first; the lottery settles equal prices
    lottery: OrderOfChoice  # one draw, from the run's seed
    has_promises: bool  # if so, each chose among her promised apartments while any was left
    at_prices: NotRequired[AtPrices]  # the same draw, paying the difference; under market prices


def practice(
    inputs: Inputs | ValueTable,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> Practice:
    """The orders of choice, judged by the plans' own measures.

    A table of values has no prices: there, an old apartment's mean value stands in.
    """
    problem = pose(inputs, rules, seed)
    if isinstance(inputs, ValueTable):
        prices, has_promises = problem.old.mean(axis=0), False
    else:
        prices = base_prices(old_apartments(inputs), rules)
        has_promises = not allowed_pairs(inputs, rules).all()
    drawn = lottery_order(problem.old_ids, seed, "old")
    dearest_first = sorted(drawn, key=lambda row: -prices[row])
    by_price = _judge(problem, dearest_first, choose_in_turn(problem, dearest_first, seed))
    if progress:
        progress("practice", 0.5)
    compared: Practice = {
        "by_price": by_price,
        "lottery": _judge(problem, drawn, choose_in_turn(problem, drawn, seed)),
        "has_promises": has_promises,
    }
    if isinstance(inputs, Inputs) and rules.prices == "market":
        old_values = problem.old[0] if rules.old_values != "own" else appraisals(inputs, rules)
        picks = choose_in_turn(problem, drawn, seed, old_values)
        above_limit = [problem.old_ids[row] for row in sorted(picks.above_limit)]
        compared["at_prices"] = {**_judge(problem, drawn, picks), "above_limit": above_limit}
    return compared


def _judge(problem: ValuedProject, order: Sequence[int], picks: Picks) -> OrderOfChoice:
    payments = round_payments(picks.payments, np.full(len(order), np.inf), problem.decimals)
    plan = measure(problem.new, problem.old, picks.assignment, payments, problem.decimals)
    rows = rows_json(problem, plan)
    return {
        **headline(plan, problem.decimals),
        "below_share": count_above_zero(rows, "disproportionality", problem.decimals),
        "envious": count_above_zero(rows, "envy", problem.decimals),
        "broken_promises": [problem.old_ids[row] for row in sorted(picks.broken_promises)],
        "order": [problem.old_ids[row] for row in order],
        "rows": rows,
    }
