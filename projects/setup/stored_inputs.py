"""A stored project as the plain values that the computation reads."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import TypeVar

from projects import graded
from projects.inputs import ApartmentInput, Inputs
from projects.models import Project

U = TypeVar("U", bound=ApartmentInput)


def apartment_inputs(project: Project) -> Inputs:
    """The characteristics and apartments, with no answers.

    What is recorded, but neither asked about nor promised, is left out: it bears on no plan.
    """
    asked = tuple(project.characteristics.values_list("key", flat=True))
    old = _with_only(asked, (a.to_unit() for a in project.old_apartments.select_related("owner")))
    promised = {key for unit in old for key in unit.requires}
    new = _with_only(promised.union(asked), (a.to_unit() for a in project.new_apartments.all()))
    return Inputs(characteristics=asked, old=old, new=new, answers=())


def _with_only(keys: Collection[str], units: Iterable[U]) -> tuple[U, ...]:
    wanted = set(keys)
    columns = set(map(graded.column_of, keys))
    return tuple(
        unit
        if unit.characteristics.keys() <= wanted and unit.quantities.keys() <= columns
        else replace(
            unit,
            characteristics={k: has for k, has in unit.characteristics.items() if k in wanted},
            quantities={name: size for name, size in unit.quantities.items() if name in columns},
        )
        for unit in units
    )
