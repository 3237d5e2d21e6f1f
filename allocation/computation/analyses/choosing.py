"""Owners choose one after another. Nobody looks ahead, so promises and limits can be broken."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from allocation.computation.problem import ValuedProject
from allocation.engine import lottery_order
from projects.apartment_arrays import Floats, base_prices, old_apartments
from projects.inputs import Inputs
from projects.rules import Rules


class Picks(NamedTuple):
    assignment: list[int]
    payments: Floats
    broken_promises: list[int]  # rows, as are those above their limit
    above_limit: list[int]


def appraisals(inputs: Inputs, rules: Rules) -> Floats:
    """Each old apartment's appraised value, or else its base price."""
    units = old_apartments(inputs)
    given = np.array([unit.appraised_value for unit in units], dtype=float)
    return np.where(np.isnan(given), base_prices(units, rules), given)


def choose_in_turn(
    problem: ValuedProject, order: Sequence[int], seed: str, old_values: Floats | None = None
) -> Picks:
    """Each takes the best free deal, among her promised apartments if any is left.

    Without `old_values` nobody pays. With them, she pays the base price less a credit: her old
    value plus the same amount for everyone. She keeps within her limit, or else takes the cheapest.
    """
    columns = np.asarray(lottery_order(problem.new_ids, seed, "new"))
    free = ~np.isin(columns, list(problem.pins.values()))
    prices, credits = np.zeros(len(columns)), np.zeros(len(order))
    if old_values is not None:
        # The credits must be known before anyone chooses, and so must the apartments in use.
        in_use = problem.in_use(seed)
        free &= np.isin(columns, in_use)
        prices = problem.base_prices[columns]
        credits = old_values + problem.base_prices[in_use].mean() - old_values.mean()
    picks = Picks([0] * len(order), np.zeros(len(order)), [], [])
    for row in order:
        options = free if problem.allowed is None else free & problem.allowed[row, columns]
        if row in problem.pins:
            options = columns == problem.pins[row]
        elif not options.any():
            options = free
            picks.broken_promises.append(row)
        cap, payments = problem.caps[row], credits[row] - prices
        within = options if cap is None or cap == "auto" else options & (-payments <= cap)
        if within.any():
            choice = np.where(within, problem.new[row, columns] - prices, -np.inf).argmax()
        else:
            choice = np.where(options, payments, -np.inf).argmax()
            picks.above_limit.append(row)
        picks.assignment[row], picks.payments[row] = int(columns[choice]), payments[choice]
        free[choice] = False
    return picks
