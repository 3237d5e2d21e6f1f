"""Graded characteristics: `extra_<column>` asks about one step more of a numeric column."""

from config.i18n.wording import gettext as _
from projects.inputs import ApartmentInput, Inputs
from projects.rules import Rules

PREFIX = "extra_"
STEPS = {
    "floor": 5.0,
    "area": 20.0,
    "balcony_area": 10.0,
    "parking_spaces": 1.0,
    "storage_area": 4.0,
}
# Asking about both a graded characteristic and its yes/no twin counts one thing twice.
TWINS = {
    "extra_floor": ("high_floor", "low_floor"),
    "extra_rooms": ("more_than_4_rooms", "fewer_than_4_rooms"),
    "extra_balcony_area": ("balcony",),
    "extra_parking_spaces": ("parking",),
    "extra_storage_area": ("storage",),
}


def steps(rules: Rules) -> dict[str, float]:
    """The size of one step, by column."""
    return STEPS | rules.steps


def column_of(key: str) -> str | None:
    return key.removeprefix(PREFIX) if key.startswith(PREFIX) else None


def graded_steps(inputs: Inputs, rules: Rules) -> dict[str, float]:
    """The graded characteristics with their steps. One that apartments record is yes/no."""
    sizes, graded = steps(rules), {}
    for key in inputs.characteristics:
        column = column_of(key)
        if column is None or any(key in u.characteristics for u in (*inputs.new, *inputs.old)):
            continue
        if column not in sizes:
            raise ValueError(
                _("“%(characteristic)s” needs a step, such as %(column)s=1.")
                % {"characteristic": key, "column": column}
            )
        graded[key] = sizes[column]
    return graded


def quantity(unit: ApartmentInput, column: str) -> float | None:
    if column in ("floor", "area", "rooms"):
        return float(getattr(unit, column))
    return unit.quantities.get(column)
