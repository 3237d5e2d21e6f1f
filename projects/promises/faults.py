"""Pins and required characteristics that make no sense, whatever the assignment."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from config.i18n.listing import MOST_NAMED, some_of
from projects import catalogue
from projects.inputs import Inputs
from projects.rules import Rules
from projects.spreadsheets import bad_pins


def faulty_promises(inputs: Inputs, rules: Rules) -> Iterator[str]:
    pins = list(dict.fromkeys(problem.message for problem in bad_pins(inputs.old, inputs.new)))
    yield from pins[:MOST_NAMED]
    if more := len(pins[MOST_NAMED:]):
        text = ngettext("%(n)s more pin is wrong.", "%(n)s more pins are wrong.", more)
        yield text % {"n": more}
    yield from _faulty_requirements(inputs, rules)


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
