"""What a project needs before its survey opens, and before each run."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.inputs import Inputs, Unit
from projects.listing import some_of
from projects.models import Project
from projects.promises import faulty_promises
from projects.rules import Rules
from projects.stored_inputs import apartment_inputs

Check = Callable[[Project, Inputs], list[str]]
_checks: list[Check] = []

OLD, NEW = "projects:old_apartments", "projects:new_apartments"
# What is wrong, and the route of the page that mends it.
Fault = tuple[str, str]


@dataclass(frozen=True)
class Item:
    ok: bool
    text: str
    url: str


def add_check(check: Check) -> None:
    """Register a test of the promises. It is called only when every other item is in order."""
    if check not in _checks:
        _checks.append(check)


def readiness(project: Project) -> list[Item]:
    """The list, in the order in which a manager would work through it."""
    inputs, rules = apartment_inputs(project), project.rules

    def judged(faults: Iterable[Fault], all_well: str, route: str) -> list[Item]:
        found = [Item(False, text, reverse(mend, args=[project.pk])) for text, mend in faults]
        return found or [Item(True, all_well, reverse(route, args=[project.pk]))]

    items = [
        Item(ok, text, reverse(route, args=[project.pk])) for ok, text, route in _essentials(inputs)
    ]
    if not (inputs.old and inputs.new):
        return items
    labels = {each.key: each.label for each in project.characteristics.all()}
    items += judged(_gaps(inputs, rules, labels), _("Every apartment's details are known."), OLD)
    if _has_promises(inputs, rules):
        faults = [(text, OLD) for text in faulty_promises(inputs, rules)]
        if not faults and all(item.ok for item in items):
            faults = [(text, OLD) for check in _checks for text in check(project, inputs)]
        elif not faults:
            return items
        items += judged(faults, _("Every promise can be kept."), OLD)
    return items


def _essentials(inputs: Inputs) -> Iterator[tuple[bool, str, str]]:
    picked, old = len(inputs.characteristics), len(inputs.old)
    offered = sum(not unit.reserved for unit in inputs.new)
    if old:
        text = ngettext("There is %(n)s old apartment.", "There are %(n)s old apartments.", old)
        yield True, text % {"n": old}, OLD
    else:
        yield False, _("Upload the old apartments."), OLD
    if not inputs.new:
        yield False, _("Upload the new apartments."), NEW
    elif offered < old:
        text = _(
            "There are too few new apartments for the owners: %(offered)s, where %(old)s are "
            "needed. Reserved apartments do not count."
        )
        yield False, text % {"offered": offered, "old": old}, NEW
    else:
        text = ngettext(
            "There is %(n)s new apartment for the owners.",
            "There are %(n)s new apartments for the owners.",
            offered,
        )
        yield True, text % {"n": offered}, NEW
    if picked:
        text = ngettext(
            "Owners are asked about %(n)s characteristic.",
            "Owners are asked about %(n)s characteristics.",
            picked,
        )
        yield True, text % {"n": picked}, "projects:characteristics"
    else:
        yield False, _("Pick the characteristics to ask about."), "projects:characteristics"


def _gaps(inputs: Inputs, rules: Rules, labels: dict[str, str]) -> Iterator[Fault]:
    offered = [unit for unit in inputs.new if not unit.reserved]
    sides: list[tuple[Sequence[Unit], str, str, str]] = [
        (
            inputs.old,
            OLD,
            _("These old apartments have no price: %(ids)s."),
            _("“%(characteristic)s” is not recorded for these old apartments: %(ids)s."),
        ),
        (
            offered,
            NEW,
            _("These new apartments have no price: %(ids)s."),
            _("“%(characteristic)s” is not recorded for these new apartments: %(ids)s."),
        ),
    ]
    for units, route, no_price, unrecorded in sides:
        if ids := [unit.id for unit in units if unit.base_price(rules) is None]:
            yield no_price % {"ids": some_of(ids)}, route
        for key, label in labels.items():
            if ids := [unit.id for unit in units if unit.has(key, rules) is None]:
                yield unrecorded % {"characteristic": label, "ids": some_of(ids)}, route
    unappraised = [unit.id for unit in inputs.old if unit.appraised_value is None]
    if unappraised and rules.old_values == "appraised":
        text = _("The rules use appraised values, which these old apartments lack: %(ids)s.")
        yield text % {"ids": some_of(unappraised)}, OLD


def _has_promises(inputs: Inputs, rules: Rules) -> bool:
    promises: list[object] = [rules.min_added_area, rules.min_floors_up]
    for unit in inputs.old:
        promises += [unit.min_added_area, unit.min_floors_up, unit.pinned, unit.requires or None]
    return any(promise is not None for promise in promises)
