"""Today's practice: owners choose one after another, and nobody pays or is paid."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypedDict

import numpy as np

from allocation.computation.figures import count_above_zero
from allocation.computation.plan_json import Headline, Row, headline, rows_json
from allocation.computation.problem import ValuedProject, pose
from allocation.engine import lottery_order, measure
from allocation.engine.progress import Progress
from projects.apartment_arrays import base_prices
from projects.inputs import Inputs, ValueTable
from projects.rules import Rules
from surveys.valuation import old_apartments


class OrderOfChoice(Headline):
    rows: list[Row]  # as in a plan; every payment is zero
    order: list[str]  # old ids, the first to choose first
    below_share: int  # rows whose disproportionality is above zero
    envious: int  # rows whose envy is above zero
    broken_promises: list[str]  # old ids for whom no promised apartment was left


class Practice(TypedDict):
    by_price: OrderOfChoice  # the dearest old apartment first; the lottery settles equal prices
    lottery: OrderOfChoice  # one draw, from the run's seed
    has_promises: bool  # if so, each chose among her promised apartments while any was left


def practice(
    inputs: Inputs | ValueTable,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    progress: Progress | None = None,
) -> Practice:
    """Both orders of choice, judged by the plans' own measures.

    A table of values has no prices: there, an old apartment's mean value stands in.
    """
    problem = pose(inputs, rules)
    if isinstance(inputs, ValueTable):
        prices = problem.old.mean(axis=0)
    else:
        prices = base_prices(old_apartments(inputs), rules)
    drawn = lottery_order(problem.old_ids, seed, "old")
    by_price = _judge(problem, sorted(drawn, key=lambda row: -prices[row]), seed)
    if progress:
        progress("practice", 0.5)
    return {
        "by_price": by_price,
        "lottery": _judge(problem, drawn, seed),
        "has_promises": problem.allowed is not None,
    }


def _judge(problem: ValuedProject, order: Sequence[int], seed: str) -> OrderOfChoice:
    assignment, broken = _choose(problem, order, seed)
    payments = [Decimal(0)] * len(order)
    plan = measure(problem.new, problem.old, assignment, payments, problem.decimals)
    rows = rows_json(problem, plan)
    return {
        **headline(plan, problem.decimals),
        "below_share": count_above_zero(rows, "disproportionality", problem.decimals),
        "envious": count_above_zero(rows, "envy", problem.decimals),
        "broken_promises": [problem.old_ids[row] for row in sorted(broken)],
        "order": [problem.old_ids[row] for row in order],
        "rows": rows,
    }


def _choose(problem: ValuedProject, order: Sequence[int], seed: str) -> tuple[list[int], list[int]]:
    """Each takes the free apartment that she values most, among her promised ones if any is left.

    An order of choice cannot look ahead, so it may break promises that a plan would keep.
    """
    columns = np.asarray(lottery_order(problem.new_ids, seed, "new"))
    free = np.ones(len(columns), dtype=bool)
    free[np.isin(columns, list(problem.pins.values()))] = False
    assignment, broken = [0] * len(order), []
    for row in order:
        if row in problem.pins:
            assignment[row] = problem.pins[row]
            continue
        options = free if problem.allowed is None else free & problem.allowed[row, columns]
        if not options.any():
            options = free
            broken.append(row)
        choice = np.where(options, problem.new[row, columns], -np.inf).argmax()
        assignment[row], free[choice] = int(columns[choice]), False
    return assignment, broken
