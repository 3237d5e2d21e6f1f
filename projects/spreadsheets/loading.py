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
from projects.spreadsheets.between_files import check_together
from projects.spreadsheets.conversion import (
    in_file,
    new_units,
    old_units,
    owner_answers,
    value_table,
)
from projects.spreadsheets.options import split_scope
from projects.spreadsheets.problems import BadInput, FileProblem
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables.headers import header_key
from projects.spreadsheets.tables.own_characteristics import own_key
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
    said, for_answers = read_file(answers, "answers", **options), options
    if rules.is_extended and (unanswered := _unanswered(said, rules)):
        for_answers = options | {"mapping": unanswered | dict(options.get("mapping") or {})}
        said = read_file(answers, "answers", **for_answers)
    keys = _in_catalogue_order(said.characteristics)
    counted = {key: (said.header(key) or key,) for key in keys}

    before = read_file(old, "old", characteristics=counted, **options)
    required = {key for row in before.rows for key in row.get("requires") or ()}
    after = _read_new(new, counted, required, options)
    # Answers that go by apartment need its building too.
    if known := {row["id"]: row["building"] for row in before.rows if row.get("building")}:
        said = read_file(answers, "answers", known_buildings=known, **for_answers)
    check_together(before, after, said, rules)
    readings = [before, after, said]
    if comparisons is not None:
        readings.append(compared := read_file(comparisons, "comparisons", **options))
        compared.problems += replies.unasked_characteristics(compared, keys) if keys else ()
        if before.rows and not before.problems:
            compared.problems += replies.strangers(compared, {row["owner"] for row in before.rows})
    problems = [problem for reading in readings for problem in in_file(reading, reading.problems)]
    problems += unused_mappings(readings, options)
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


def _unanswered(said: Reading, rules: Rules) -> dict[str, str]:
    """Directions and graded characteristics that nobody answered, as a mapping of their headers.

    Either-or replies and shortlists can still tell of them. Release 1.0.0 ignored such columns.
    """
    empty = [column.header for column in said.columns if not (column.field or column.samples)]
    return {
        header: key
        for header in empty
        if (key := own_key(header)) in catalogue.FACES
        or graded.column_of(key) in graded.steps(rules)
    }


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


def unused_mappings(readings: list[Reading], options: Mapping[str, Any]) -> list[FileProblem]:
    """A column that an option names, and that no file has, is a slip of the pen."""
    if not all(reading.columns for reading in readings):
        return []
    present = {header_key(column.header) for reading in readings for column in reading.columns}
    message = _("This header is mapped, but no column has it.")
    kinds = {"", *(reading.kind for reading in readings)}

    def named(option: str) -> list[str]:
        if "values" in kinds:
            return list(options.get(option) or ())
        return [name for kind, name in map(split_scope, options.get(option) or ()) if kind in kinds]

    mapped = named("mapping")
    problems = [
        FileProblem(None, name, message) for name in mapped if header_key(name) not in present
    ]
    present |= {header_key(c.field or "") for reading in readings for c in reading.columns}
    present |= {header_key(name) for reading in readings for name in reading.quantities}
    chosen = {*named("blanks"), *named("x_means"), *named("units")} - {"values"}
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
