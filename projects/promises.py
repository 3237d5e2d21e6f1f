"""Pins and required characteristics that make no sense, whatever the assignment."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext as _

from projects import catalogue
from projects.inputs import Inputs
from projects.listing import some_of
from projects.rules import Rules


def faulty_promises(inputs: Inputs, rules: Rules) -> Iterator[str]:
    yield from _faulty_pins(inputs)
    yield from _faulty_requirements(inputs, rules)


def _faulty_pins(inputs: Inputs) -> Iterator[str]:
    new = {unit.id: unit for unit in inputs.new}
    claimants = defaultdict(list)
    for unit in inputs.old:
        if unit.pinned:
            claimants[unit.pinned].append(unit.id)
    for pinned, ids in claimants.items():
        if pinned not in new:
            text = _("Old apartment %(old)s is pinned to %(new)s, which is not a new apartment.")
        elif new[pinned].reserved:
            text = _("Old apartment %(old)s is pinned to %(new)s, which is reserved.")
        elif len(ids) > 1:
            text = _("Old apartments %(old)s are all pinned to %(new)s. Only one can have it.")
        else:
            continue
        yield text % {"old": some_of(ids), "new": pinned}


def _faulty_requirements(inputs: Inputs, rules: Rules) -> Iterator[str]:
    required = {key for unit in inputs.old for key in unit.requires}
    # Gaps in the characteristics that are asked about have their own place in the readiness list.
    for key in sorted(required.difference(inputs.characteristics)):
        if ids := [u.id for u in inputs.new if not u.reserved and u.has(key, rules) is None]:
            yield _(
                "“%(characteristic)s” is promised to %(old)s, but is not recorded for these new "
                "apartments: %(new)s."
            ) % {
                "characteristic": catalogue.label(key),
                "old": some_of([unit.id for unit in inputs.old if key in unit.requires]),
                "new": some_of(ids),
            }
