"""Promises to owners as allowed pairs, and the reasons why they cannot all be kept."""

import math

import numpy as np

from allocation.engine import NoAssignment, check_promises
from config.i18n.listing import shortened
from config.i18n.wording import gettext as _
from projects.apartment_arrays import Flags, offered_apartments, old_apartments, possession
from projects.inputs import Inputs
from projects.promises.shortages import describe_shortages
from projects.rules import Rules
from projects.spreadsheets import bad_pins, too_few_new

# In square metres. As floats, 60.2 + 12.4 is a little more than 72.6.
AREA_TOLERANCE = 1e-9


def allowed_pairs(inputs: Inputs, rules: Rules) -> Flags:
    """Old apartment × unreserved new apartment, each by id: whether the pair keeps every promise.

    A pinned apartment goes to the pinning row alone, and must keep her other promises too.
    Raises ValueError for a bad pin.
    """
    old, offered = old_apartments(inputs), offered_apartments(inputs)
    pins = pinned_columns(inputs)
    least_area = [unit.area + _promised(unit.min_added_area, rules.min_added_area) for unit in old]
    least_floor = [unit.floor + _promised(unit.min_floors_up, rules.min_floors_up) for unit in old]
    areas = np.array([unit.area for unit in offered]) + AREA_TOLERANCE
    allowed = np.less_equal.outer(least_area, areas)
    allowed &= np.less_equal.outer(least_floor, [unit.floor for unit in offered])
    required = sorted({key for unit in old for key in unit.requires})
    for key, has in zip(required, possession(offered, required, rules).T, strict=True):
        allowed[[key in unit.requires for unit in old]] &= has
    for row, column in pins.items():
        kept = allowed[row, column]
        allowed[row, :] = allowed[:, column] = False
        allowed[row, column] = kept
    return allowed


def pinned_columns(inputs: Inputs) -> dict[int, int]:
    """The column of `allowed_pairs` that each pinning row must get."""
    if problems := _pin_problems(inputs):
        raise ValueError("\n".join(shortened(problems)))
    column = {unit.id: index for index, unit in enumerate(offered_apartments(inputs))}
    return {
        row: column[unit.pinned] for row, unit in enumerate(old_apartments(inputs)) if unit.pinned
    }


def check_supply(old_count: int, offered_count: int) -> None:
    if not old_count:
        raise ValueError(_("There are no old apartments."))
    if problems := too_few_new(old_count, offered_count):
        raise ValueError(problems[0].message)


def promise_problems(inputs: Inputs, rules: Rules) -> list[str]:
    """Why no assignment keeps the promises, if none does. It needs no answers and no prices."""
    old, offered = old_apartments(inputs), offered_apartments(inputs)
    if not old:
        return []
    problems = _pin_problems(inputs)
    try:
        check_supply(len(old), len(offered))
        if not problems:
            allowed = allowed_pairs(inputs, rules)
            check_promises(allowed)
    except NoAssignment as shortage:
        old_ids, new_ids = [unit.id for unit in old], [unit.id for unit in offered]
        return describe_shortages(shortage, allowed, old_ids, new_ids, pinned_columns(inputs))
    except ValueError as error:
        problems.insert(0, str(error))
    return shortened(problems)


def _promised(own: float | None, common: float | None) -> float:
    if own is not None:
        return own
    return -math.inf if common is None else common


def _pin_problems(inputs: Inputs) -> list[str]:
    problems = bad_pins(old_apartments(inputs), inputs.new)
    return list(dict.fromkeys(problem.message for problem in problems))
