"""A run's inputs from files on disk, checked against each other."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from config.i18n.wording import gettext as _
from config.i18n.wording import gettext_noop
from projects import catalogue, graded
from projects.inputs import Inputs, OwnerAnswers, ValueTable
from projects.rules import Rules
from projects.spreadsheets import checks, limits, replies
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
    "comparisons": gettext_noop("Either-or questions"),
    "shortlists": gettext_noop("Shortlists"),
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
    old: Path,
    new: Path,
    answers: Path,
    rules: Rules,
    comparisons: Path | None = None,
    **options: Any,
) -> tuple[Inputs, list[str]]:
    """The inputs and their warnings, or BadInput. The options are `read_table`'s."""
    options = {"currency": rules.currency, "contacts": False, "details": False, **options}
    options["has_default_price"] = rules.price_per_sqm is not None
    said = read_file(answers, "answers", **options)
    keys = _in_catalogue_order(said.characteristics)
    counted = {key: (said.header(key) or key,) for key in keys}

    before = read_file(old, "old", characteristics=counted, **options)
    required = {key for row in before.rows for key in row.get("requires") or ()}
    after = _read_new(new, counted, required, options)
    if before.header("building"):  # Answers that go by apartment need its building too.
        known = {row["id"]: row["building"] or "" for row in before.rows if row["id"]}
        said = read_file(answers, "answers", known_buildings=known, **options)
    _excuse_absent_columns(before, after, rules)
    said.problems += _unsized_steps(said, after, rules)
    readings = [before, after, said]
    if comparisons is not None:
        readings.append(compared := read_file(comparisons, "comparisons", **options))
        compared.problems += replies.unasked_characteristics(compared, keys) if keys else ()
        if before.rows and not before.problems:
            compared.problems += replies.strangers(compared, {row["owner"] for row in before.rows})
    problems = [problem for reading in readings for problem in in_file(reading, reading.problems)]
    problems += unused_mappings(readings, options) + _between_files(before, after, said, rules)
    if problems:
        raise BadInput(problems)
    inputs = Inputs(
        characteristics=tuple(keys),
        old=old_units(before),
        new=new_units(after),
        answers=_with_replies(said, before, readings[3] if comparisons else None),
    )
    return inputs, _stable_warnings(readings)


def load_shortlists(
    path: Path,
    inputs: Inputs,
    prices: Collection[str],
    may_take: Callable[[str, str], bool] = lambda old_id, new_id: True,
    **options: Any,
) -> tuple[dict[str, list[str]], replies.Limits, list[str]]:
    """A round's lists and limits by old apartment, and its warnings, or BadInput.

    `prices` has the new apartments that may be listed. `may_take` is what promises allow.
    """
    reading = read_file(path, "shortlists", **options)
    reading.problems += replies.shortlist_problems(reading, inputs.old, prices, may_take)
    if reading.problems:
        raise BadInput(in_file(reading, sorted(reading.problems, key=lambda p: p.row or 0)))
    return *replies.shortlist_replies(reading, inputs.old), _stable_warnings([reading])


def _with_replies(
    said: Reading, before: Reading, compared: Reading | None
) -> tuple[OwnerAnswers, ...]:
    """Each owner's answers, with her limit for each of her apartments and her either-or replies."""
    held = replies.holdings(old_units(before))
    answers = {
        each.owner: replace(each, limits=replies.stated_limits(row, held[each.owner]))
        for each, row in zip(owner_answers(said), said.rows, strict=True)
    }
    for owner, own in (replies.comparisons_by_owner(compared) if compared else {}).items():
        answers[owner] = replace(answers.get(owner) or OwnerAnswers(owner=owner), comparisons=own)
    return tuple(answers.values())


def _excuse_absent_columns(before: Reading, after: Reading, rules: Rules) -> None:
    """Old buildings are seldom measured as new ones are. What they lack adds nothing."""
    numbers = before.row_numbers().values()
    for problem in [p for p in before.problems if p.row not in numbers]:
        key = problem.column or ""
        is_graded = graded.column_of(key) in after.quantities
        is_asked = is_graded or key in after.characteristics
        if is_asked and not before.header(key) and checks.may_be_absent(key, is_graded, rules):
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
    present |= {header_key(name) for reading in readings for name in reading.quantities}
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
