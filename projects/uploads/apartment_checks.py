"""What is wrong with a file of apartments, given the project that it would join."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from config.i18n.listing import some_of
from projects import catalogue
from projects.forms.fields import LONGEST_PHONE
from projects.inputs import Inputs, OldApartmentInput
from projects.models import Project
from projects.setup.apartments import too_many_apartments
from projects.setup.completeness import NEW, OLD, gaps, shortcomings, shortfall
from projects.spreadsheets import (
    FileProblem,
    Reading,
    bad_pins,
    missing_prices,
    unknown_requirements,
)
from projects.spreadsheets.limits import MOST_ROWS
from projects.spreadsheets.price_levels import compare_levels, levels
from projects.spreadsheets.tables.fields import FIELDS

Findings = tuple[list[FileProblem], list[FileProblem]]
_MEASURES = ("area", "floor", "rooms")


def of_columns(reading: Reading, stored: Mapping[str, Any]) -> Findings:
    """The reader's problems and warnings, bar those about columns that this upload can spare."""
    spared = {*reading.fields, *catalogue.GRADED} - FIELDS[reading.kind].keys()
    warnings = list(reading.warnings)
    if reading.rows and all(row["id"] in stored for row in reading.rows):
        spared.update(_MEASURES)
        if lacking := [reading.fields[n] for n in _MEASURES if not reading.header(n)]:
            text = _("The file has no column for %(fields)s. The stored values stay.")
            warnings.append(FileProblem(None, None, text % {"fields": some_of(lacking)}))
    absent = {name for name in spared if not reading.header(name)}
    numbers = {row["row"] for row in reading.rows}
    problems = [p for p in reading.problems if p.column not in absent or p.row in numbers]
    message = _("This phone number is too long.")
    for row in reading.rows:
        if any(len(phone) > LONGEST_PHONE for phone in row.get("phone") or ()):
            problems.append(FileProblem(row["row"], reading.header("phone"), message))
    return problems, warnings


def of_project(project: Project, reading: Reading, after: Inputs, *, whole: bool) -> Findings:
    """Problems and warnings, by the project as it would be. `whole`: no row was left out of it.

    What a draft can still make good is a warning, so that its files may come in any order.
    """
    problems = [problem for problem in _of_rows(project, reading, after) if problem.row]
    if problems or not whole:
        return problems, []
    is_old = reading.kind == "old"
    later: list[str] = []
    others = levels("", map(vars, after.new if is_old else after.old))
    problems, warnings = compare_levels(
        levels(reading.kind, reading.rows), others, reading.settled_units
    )
    if len(after.old if is_old else after.new) > MOST_ROWS[reading.kind]:
        problems.append(FileProblem(None, None, too_many_apartments(reading.kind)))
    if not is_old:
        broken = bad_pins(after.old, after.new) + unknown_requirements(after.old, after.new)
        later += dict.fromkeys(problem.message for problem in broken)
    if project.is_draft:
        route = OLD if is_old else NEW
        later += [fault.text for fault in gaps(project, after) if fault.route == route]
        later.append(shortfall(after) if after.new else "")
        waiting = _("%(fault)s The survey cannot open until this is mended.")
        warnings += [FileProblem(None, None, waiting % {"fault": text}) for text in later if text]
    else:
        problems += [FileProblem(None, None, text) for text in later + shortcomings(project, after)]
    return problems, [*warnings, *_surprises(reading, after)]


def displaced_owners(
    before: Mapping[str, OldApartmentInput], after: Mapping[str, OldApartmentInput]
) -> list[FileProblem]:
    """A warning of the owners whose every apartment the file gives to another owner id."""
    remaining = {unit.owner for unit in after.values()}
    displaced = sorted({before[key].owner for key in before.keys() & after.keys()} - remaining)
    text = _(
        "These owners are left with no apartment: %(owners)s. Their contacts, links and answers "
        "do not pass to the next owners."
    )
    return [FileProblem(None, "owner", text % {"owners": some_of(displaced)})] if displaced else []


def _of_rows(project: Project, reading: Reading, after: Inputs) -> Iterator[FileProblem]:
    rows = reading.row_numbers()
    if reading.header("price") or reading.header("price_per_sqm"):
        units = after.old if reading.kind == "old" else [u for u in after.new if not u.reserved]
        yield from missing_prices(units, project.rules, rows)
    if reading.kind == "old" and after.new:
        yield from bad_pins(after.old, after.new, rows)
        yield from unknown_requirements(after.old, after.new, rows)


def _surprises(reading: Reading, after: Inputs) -> Iterator[FileProblem]:
    """What is allowed, but may not be what the manager meant."""
    rows = reading.row_numbers()
    units = [u for u in (after.old if reading.kind == "old" else after.new) if u.id in rows]
    if reading.header("price_per_sqm") and not reading.header("price"):
        priced = [unit.id for unit in units if unit.price is not None]
        text = _("These apartments keep their stored price, which counts instead: %(ids)s.")
        if priced:
            yield FileProblem(None, "price_per_sqm", text % {"ids": some_of(priced)})
    for key in sorted(set(catalogue.DERIVED).difference(reading.characteristics)):
        if fixed := [unit.id for unit in units if key in unit.characteristics]:
            text = _("“%(characteristic)s” stays as it was set by hand or by a file for: %(ids)s.")
            details = {"characteristic": catalogue.label(key), "ids": some_of(fixed)}
            yield FileProblem(None, None, text % details)
    holdings = defaultdict(list)
    for unit in after.old if reading.kind == "old" and reading.header("owner") else ():
        holdings[unit.owner].append(unit.id)
    text = _(
        "“%(owner)s” owns several apartments (%(ids)s) and will answer once. If these are "
        "different households, give each an owner id of its own."
    )
    for owner, ids in holdings.items():
        if len(ids) > 1 and (numbers := [rows[key] for key in ids if key in rows]):
            yield FileProblem(min(numbers), "owner", text % {"owner": owner, "ids": some_of(ids)})
