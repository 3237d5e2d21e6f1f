"""What a project needs before its survey opens, and before each run."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.inputs import Inputs
from projects.models import Project
from projects.promises.allowed_pairs import promise_problems
from projects.promises.faults import faulty_promises
from projects.rules import Rules
from projects.setup.characteristics import area_counts_twice, picked_keys
from projects.setup.completeness import NEW, OLD, Fault, gaps, shortfall
from projects.setup.differences import tells_apart
from projects.setup.stored_inputs import apartment_inputs

COMFORTABLE_QUESTIONS = 10
Check = Callable[[Project, Inputs], list[str]]
_added_checks: list[Check] = []


@dataclass(frozen=True)
class Item:
    ok: bool
    text: str
    url: str
    is_warning: bool = False  # it deserves a look, and blocks nothing


def add_check(check: Check) -> None:
    """For outside programs: a further test of the promises, made once all else is in order."""
    if check not in _added_checks:
        _added_checks.append(check)


def unkeepable_promises(project: Project, inputs: Inputs) -> list[str]:
    return promise_problems(inputs, project.rules)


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
    items += judged(gaps(project, inputs), _("Every apartment's details are known."), OLD)
    items += _about_the_questions(project, inputs)
    if _has_promises(inputs, rules):
        faults = [Fault(text, OLD) for text in faulty_promises(inputs, rules)]
        if not faults and all(item.ok for item in items):
            texts = unkeepable_promises(project, inputs)
            texts += [text for check in _added_checks for text in check(project, inputs)]
            faults = [Fault(text, OLD) for text in dict.fromkeys(texts)]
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
    elif too_few := shortfall(inputs):
        yield False, too_few, NEW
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


def _about_the_questions(project: Project, inputs: Inputs) -> Iterator[Item]:
    rules, keys = project.rules, inputs.characteristics
    url = reverse("projects:characteristics", args=[project.pk])
    if "extra_area" in keys and "extra_area" in picked_keys(project) and rules.prices != "market":
        yield Item(False, area_counts_twice(), url)
    if not (project.way and keys):
        return
    if sum(not unit.reserved for unit in inputs.new) > 1 and not tells_apart(inputs, rules):
        text = _(
            "The new apartments are alike in all that owners are asked about, so their answers "
            "cannot tell them apart. Pick a characteristic in which they differ."
        )
        yield Item(True, text, url, is_warning=True)
    if len(keys) > COMFORTABLE_QUESTIONS:
        text = _("The survey is long. Owners answer more carefully with %(n)s questions or fewer.")
        yield Item(True, text % {"n": COMFORTABLE_QUESTIONS}, url, is_warning=True)


def _has_promises(inputs: Inputs, rules: Rules) -> bool:
    promises: list[object] = [rules.min_added_area, rules.min_floors_up]
    for unit in inputs.old:
        promises += [unit.min_added_area, unit.min_floors_up, unit.pinned, unit.requires or None]
    return any(promise is not None for promise in promises)
