"""The characteristics in which a project's apartments differ."""

from collections.abc import Sequence

from projects import catalogue, graded
from projects.inputs import ApartmentInput, Inputs
from projects.rules import Rules

# The number of rooms mostly follows the area, so one question covers both.
COVERED_BY_AREA = ("more_than_4_rooms", "fewer_than_4_rooms")


def pickable(rules: Rules) -> list[str]:
    """The catalogue, with a graded characteristic for each column that the rules give a step."""
    own_steps = (graded.PREFIX + column for column in sorted(rules.steps))
    return list(dict.fromkeys([*catalogue.BUILT_IN, *own_steps]))


def amount_of(unit: ApartmentInput, key: str, rules: Rules) -> float | None:
    """Its quantity for a graded characteristic, else 1 or 0. None if it is not recorded."""
    if (column := graded.column_of(key)) and key not in unit.characteristics:
        return graded.quantity(unit, column)
    return unit.has(key, rules)


def worth_asking(inputs: Inputs, rules: Rules) -> list[str]:
    """Those that are fully recorded and tell apartments apart. A graded one replaces its twins.

    `inputs` holds all that the apartments record, asked about or not.
    """
    offered = [unit for unit in inputs.new if not unit.reserved]
    keys = [key for key in pickable(rules) if key != "extra_area" or rules.prices == "market"]
    found = []
    for key in keys if offered else ():
        new, old = _amounts(offered, key, rules), _amounts(inputs.old, key, rules)
        if None in new or (None in old and len(old) > 1):
            continue
        if len(new) > 1 or (len(old) > 1 and rules.old_values != "appraised"):
            found.append(key)
    covered = {twin for key in found for twin in graded.TWINS.get(key, ())}
    covered.update(COVERED_BY_AREA if "extra_area" in found else ())
    return [key for key in found if key not in covered]


def tells_apart(inputs: Inputs, rules: Rules) -> bool:
    """Whether the new apartments on offer differ in anything that owners are asked about."""
    offered = [unit for unit in inputs.new if not unit.reserved]
    return any(len(_amounts(offered, key, rules)) > 1 for key in inputs.characteristics)


def twins_among(keys: Sequence[str]) -> list[tuple[str, str]]:
    """Each graded characteristic with a yes/no one that would count the same thing again."""
    return [(key, twin) for key in keys for twin in graded.TWINS.get(key, ()) if twin in keys]


def _amounts(units: Sequence[ApartmentInput], key: str, rules: Rules) -> set[float | None]:
    return {amount_of(unit, key, rules) for unit in units}
