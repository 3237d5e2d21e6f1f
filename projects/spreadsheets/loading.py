"""A run's inputs from files on disk, checked against each other."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from config.i18n.wording import gettext as _
from config.i18n.wording import gettext_noop
from projects import catalogue
from projects.inputs import Inputs, ValueTable
from projects.rules import Rules
from projects.spreadsheets import checks, limits
from projects.spreadsheets.conversion import (
    in_file,
    new_units,
    old_units,
    owner_answers,
    value_table,
)
from projects.spreadsheets.problems import BadInput, FileProblem
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables.headers import header_key
from projects.spreadsheets.tables.table import ignored_columns, read_table

_SUBJECTS = {
    "old": gettext_noop("Old apartments"),
    "new": gettext_noop("New apartments"),
    "answers": gettext_noop("Answers"),
    "values": gettext_noop("Values"),
}


def read_file(
    path: Path, kind: str, sheet: str | Mapping[str, str] | None = None, **options: Any
) -> Reading:
    """`read_table` for a path. `sheet` may be given by kind, with "" for any other kind."""
    if isinstance(sheet, Mapping):
        sheet = sheet.get(kind) or sheet.get("")
    try:
        with Path(path).open("rb") as file:
            content = file.read(limits.most_bytes(kind) + 1)
    except OSError as error:
        message = _("The file cannot be opened: %(reason)s.") % {"reason": error.strerror}
        return Reading(kind, str(path), problems=[FileProblem(None, None, message)])
    return read_table(content, str(path), kind, sheet=sheet, **options)


def load_values(path: Path, **options: Any) -> tuple[ValueTable, list[str]]:
    """The table of values and its warnings, or BadInput. The options are `read_table`'s."""
    reading = read_file(path, "values", **options)
    problems = in_file(reading, reading.problems) + unused_mappings([reading], options)
    if reading.rows and reading.rows[0]["new"]:
        problems += in_file(
            reading, checks.too_few_new(len(reading.rows), len(reading.rows[0]["new"]))
        )
    if problems:
        raise BadInput(problems)
    return value_table(reading), _stable_warnings([reading])


def load_inputs(
    old: Path, new: Path, answers: Path, rules: Rules, **options: Any
) -> tuple[Inputs, list[str]]:
    """The inputs and their warnings, or BadInput. The options are `read_table`'s."""
    options = {"currency": rules.currency, "contacts": False, **options}
    options["has_default_price"] = rules.price_per_sqm is not None
    said = read_file(answers, "answers", **options)
    keys = _in_catalogue_order(said.characteristics)
    counted = {key: (said.header(key) or key,) for key in keys}

    before = read_file(old, "old", characteristics=counted, **options)
    required = {key for row in before.rows for key in row.get("requires") or ()}
    after = _read_new(new, counted, required, options)
    readings = [before, after, said]
    problems = [problem for reading in readings for problem in in_file(reading, reading.problems)]
    problems += unused_mappings(readings, options) + _between_files(before, after, said, rules)
    if problems:
        raise BadInput(problems)
    inputs = Inputs(
        characteristics=tuple(keys),
        old=old_units(before),
        new=new_units(after),
        answers=owner_answers(said),
    )
    return inputs, _stable_warnings(readings)


def unused_mappings(readings: list[Reading], options: Mapping[str, Any]) -> list[FileProblem]:
    """A column that an option names, and that no file has, is a slip of the pen."""
    if not all(reading.columns for reading in readings):
        return []
    present = {header_key(column.header) for reading in readings for column in reading.columns}
    message = _("This header is mapped, but no column has it.")
    mapped = options.get("mapping") or ()
    problems = [
        FileProblem(None, name, message) for name in mapped if header_key(name) not in present
    ]
    present |= {header_key(c.field or "") for reading in readings for c in reading.columns}
    chosen = {*options.get("blanks", ()), *options.get("x_means", ())}
    message = _("A choice was made for this column, but no file has it.")
    return problems + [
        FileProblem(None, name, message)
        for name in sorted(chosen)
        if header_key(name) not in present
    ]


def _in_catalogue_order(keys: list[str]) -> list[str]:
    built_in = [key for key in catalogue.LABELS if key in keys]
    return built_in + sorted(set(keys) - set(built_in))


def _read_new(
    path: Path, counted: Mapping[str, tuple[str, ...]], required: set[str], options: dict[str, Any]
) -> Reading:
    """A required characteristic is read even if nobody was asked about it."""
    extra = sorted(required - counted.keys())
    wanted = {**dict.fromkeys(extra, ()), **counted}
    reading = read_file(path, "new", characteristics=wanted, **options)
    # If it has no column, the row that requires it is the better place to say so.
    absent = set(extra) - set(reading.characteristics)
    reading.problems = [problem for problem in reading.problems if problem.column not in absent]
    return reading


def _sound_part(reading: Reading) -> Reading:
    """The rows without a problem, so that one pass finds faults between the files too."""
    faulty = {problem.row for problem in reading.problems}
    return replace(reading, problems=[], rows=[r for r in reading.rows if r["row"] not in faulty])


def _between_files(
    before: Reading, after: Reading, said: Reading, rules: Rules
) -> list[FileProblem]:
    old, new = old_units(_sound_part(before)), new_units(_sound_part(after))
    old_rows = before.row_numbers()
    of_old = _price_problems(before, rules) + checks.missing_appraisals(old, rules, old_rows)
    of_new = _price_problems(after, rules)
    of_answers = []
    if before.header("id") and before.rows and all(row["owner"] for row in before.rows):
        owners = [row["owner"] for row in before.rows]
        of_answers = checks.unknown_owners(said.row_numbers(), owners, said.row_numbers())
    if after.rows:
        available = sum(not row.get("reserved") for row in after.rows)
        of_new += checks.too_few_new(len(before.rows), available)
    if not after.problems:
        of_old += checks.bad_pins(old, new, old_rows)
        of_old += checks.unknown_requirements(old, new, old_rows)
    return in_file(before, of_old) + in_file(after, of_new) + in_file(said, of_answers)


def _price_problems(reading: Reading, rules: Rules) -> list[FileProblem]:
    if not reading.rows:
        return []
    if rules.price_per_sqm is None and not (
        reading.header("price") or reading.header("price_per_sqm")
    ):
        message = _("There is no column of prices, so a price per square metre must be set.")
        return [FileProblem(None, "price", message)]
    sound = _sound_part(replace(reading, rows=[row for row in reading.rows if row["area"]]))
    units = old_units(sound) if reading.kind == "old" else new_units(sound)
    return checks.missing_prices(units, rules, reading.row_numbers())


def _stable_warnings(readings: list[Reading]) -> list[str]:
    """Warnings by id, not by path and row, so that the order of the rows leaves no trace."""
    texts: set[str] = set()
    ignored: set[str] = set()
    read = {column.header for reading in readings for column in reading.columns if column.field}
    for reading in readings:
        subject = _(_SUBJECTS[reading.kind])
        names = {number: name for name, number in reading.row_numbers().items()}
        unread = [column.header for column in reading.columns if not column.field]
        ignored.update(f"{header} ({subject})" if header in read else header for header in unread)
        listing = ignored_columns(unread)
        for warning in reading.warnings:
            if warning != listing:
                place = [subject, names.get(warning.row or 0), warning.column]
                texts.add(f"{', '.join(filter(None, place))}: {warning.message}")
    return ([ignored_columns(sorted(ignored)).message] if ignored else []) + sorted(texts)
