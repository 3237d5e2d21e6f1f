"""The problems that only a run's files together show, and none that follows from another."""

from dataclasses import replace

from config.i18n.wording import gettext as _
from projects import catalogue, graded
from projects.rules import Rules
from projects.spreadsheets import checks
from projects.spreadsheets.conversion import new_units, old_units
from projects.spreadsheets.price_levels import compare_levels, levels
from projects.spreadsheets.problems import FileProblem, Remedy
from projects.spreadsheets.result import Reading

_LARGEST_USUAL_PERCENT = 100


def check_together(before: Reading, after: Reading, said: Reading, rules: Rules) -> None:
    """Add each finding to the reading of the file that has to change."""
    _excuse_absent_columns(before, after, said, rules)
    _trace_unknown_answers(before, after, said)
    old, new = old_units(_sound_part(before)), new_units(_sound_part(after))
    old_rows = before.row_numbers()
    of_old = _price_problems(before, rules) + checks.missing_appraisals(old, rules, old_rows)
    of_new = _price_problems(after, rules)
    said.problems += _unsized_steps(said, after, rules)
    if _is_settled(before) and before.header("id") and all(row["owner"] for row in before.rows):
        owners = [row["owner"] for row in before.rows]
        said.problems += checks.unknown_owners(said.row_numbers(), owners, said.row_numbers())
    if not after.problems:
        of_old += checks.bad_pins(old, new, old_rows)
        of_old += checks.unknown_requirements(old, new, old_rows)
    if _is_settled(before) and _is_settled(after):
        available = sum(not row.get("reserved") for row in after.rows)
        of_new += checks.too_few_new(len(old_rows), available)
        _compare_prices(before, after)
    before.problems += of_old
    after.problems += of_new


def _is_settled(reading: Reading) -> bool:
    """Whether it has rows, and no open question could change which they are or their units."""
    options = {name for p in reading.problems for remedy in p.remedies for name in remedy.choices}
    return bool(reading.rows) and options <= {"blanks", "x_means"}


def _compare_prices(before: Reading, after: Reading) -> None:
    """Thousands and square feet both make a square metre cheaper, so the cheaper file is asked."""
    found = [(reading, levels(reading.kind, reading.rows)) for reading in (before, after)]
    for (reading, own), (_reading, other) in (found, found[::-1]):
        cheaper = [level for level in own if other and level.per_sqm < other[0].per_sqm]
        problems, warnings = compare_levels(cheaper, other, reading.settled_units)
        reading.problems += problems
        reading.warnings += warnings


def _trace_unknown_answers(before: Reading, after: Reading, said: Reading) -> None:
    """A column of answers that neither file of apartments knows may be a survey tool's own."""
    unknown = [
        key
        for key in said.characteristics
        if key not in catalogue.BUILT_IN and all(_absence(each, key) for each in (before, after))
    ]
    for key in unknown:
        header = said.header(key) or key
        ignoring = Remedy(_("Ignore that column of the answers"), {"mapping": {header: ""}})
        numbers = [row["theta"].get(key) or 0 for row in said.rows]
        is_a_counter = len(numbers) > 2 and numbers == list(range(1, len(numbers) + 1))
        is_constant = len(numbers) > 2 and len(set(numbers)) == 1
        is_no_answer = (
            is_a_counter or is_constant or max(numbers, default=0) > _LARGEST_USUAL_PERCENT
        )
        for reading in (before, after):
            for problem in _absence(reading, key):
                reading.problems.remove(problem)
                if not is_no_answer:
                    reading.problems.append(
                        replace(problem, remedies=(*problem.remedies, ignoring))
                    )
        if is_no_answer:
            message = _("This column does not look like answers, and no apartment has it.")
            said.problems.append(FileProblem(None, header, message, remedies=(ignoring,)))


def _absence(reading: Reading, key: str) -> list[FileProblem]:
    return [p for p in reading.problems if p.column == key and p in reading.missing]


def _excuse_absent_columns(before: Reading, after: Reading, said: Reading, rules: Rules) -> None:
    """Old buildings are seldom measured as new ones are. What they lack adds nothing."""
    is_later = any(
        graded.column_of(key) and key not in after.characteristics for key in said.characteristics
    )
    for key in [*after.characteristics, *(graded.PREFIX + name for name in after.quantities)]:
        if is_later or checks.may_be_absent(key, key not in after.characteristics, rules):
            for problem in _absence(before, key):
                before.problems.remove(problem)
                message = _("There is no column for this, so it adds nothing to the old values.")
                before.warnings.append(FileProblem(None, key, message))


def _unsized_steps(said: Reading, after: Reading, rules: Rules) -> list[FileProblem]:
    message = _("Say how large a step of “%(column)s” is, as in --step %(column)s=1.")
    return [
        FileProblem(None, key, message % {"column": column})
        for key in said.characteristics
        if (column := graded.column_of(key)) in ("rooms", *after.quantities)
        and key not in after.characteristics
        and column not in graded.steps(rules)
    ]


def _sound_part(reading: Reading) -> Reading:
    """The rows without a problem, so that one pass finds faults between the files too."""
    faulty = {problem.row for problem in reading.problems}
    return replace(reading, problems=[], rows=[r for r in reading.rows if r["row"] not in faulty])


def _price_problems(reading: Reading, rules: Rules) -> list[FileProblem]:
    if not reading.rows:
        return []
    if rules.price_per_sqm is None and not (
        reading.header("price") or reading.header("price_per_sqm")
    ):
        warnings = [each for each in reading.warnings if reading.missing.get(each) == "price"]
        return [replace(warning, column="price") for warning in warnings]
    rows = [row for row in reading.rows if row["area"] and not row.get("reserved")]
    sound = _sound_part(replace(reading, rows=rows))
    units = old_units(sound) if reading.kind == "old" else new_units(sound)
    return checks.missing_prices(units, rules, reading.row_numbers())
