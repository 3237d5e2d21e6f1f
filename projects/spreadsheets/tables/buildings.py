"""Apartments whose number needs their building to make an id."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import accumulate
from typing import Any

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.cells.text import fold
from projects.spreadsheets.problems import FileProblem
from projects.spreadsheets.result import Column, Reading
from projects.spreadsheets.tables import vocabulary
from projects.spreadsheets.tables.column_reader import ColumnReader
from projects.spreadsheets.tables.fields import DETAILS, naming_field


def add_buildings(rows: list[dict[str, Any]], column: Column | None, reader: ColumnReader) -> None:
    """A building that cannot be read is a problem only where an id needs it."""
    reading, first = reader.reading, len(reader.reading.problems)
    names = reader.values(column, DETAILS["old"]["building"]) if column else [None] * len(rows)
    if column and rows:
        numbers = [row.get(naming_field(reading.kind)) for row in rows]
        names = _with_entrances(_filled_down(names, numbers, column, reading), numbers, reader)
    for row, line, name in zip(rows, reader.rows, names, strict=True):
        row["building"] = name or line.building or None
    del reading.problems[first:]
    is_joined = _join(rows, reading, reader.options.known_buildings or {})
    if column and not is_joined and not reader.options.details:
        reading.reassign(column, None)


def _filled_down(
    names: list[Any], numbers: list[Any], column: Column, reading: Reading
) -> list[Any]:
    """A merged cell that was saved as CSV leaves its building's name in the first row alone."""
    given = [name for name in names if name]
    if not names[0] or not 1 < len(given) <= len(names) / 2 or len(set(given)) < len(given):
        return names
    filled: list[Any] = list(accumulate(names, lambda above, name: name or above))
    if len(set(numbers)) == len(numbers) or _repeats(filled, numbers):
        return names
    message = _("Each empty cell was read as the building above it.")
    reading.warnings.append(FileProblem(None, column.header, message))
    return filled


def _with_entrances(names: list[Any], numbers: list[Any], reader: ColumnReader) -> list[Any]:
    """Where the numbers start again at each entrance, it is part of the building's name."""
    for column in reader.reading.columns if _repeats(names, numbers) else ():
        if not column.field and fold(column.header) in vocabulary.FALLBACK_NAMES["building"]:
            lines = zip(names, reader.rows, strict=True)
            longer = [
                name and f"{name}/{line.cell(column.index)}".rstrip("/") for name, line in lines
            ]
            if not _repeats(longer, numbers):
                reader.reading.reassign(column, "building")
                return longer
    return names


def _repeats(names: list[Any], numbers: list[Any]) -> bool:
    return len(set(zip(names, numbers, strict=True))) < len(numbers)


def _join(rows: list[dict[str, Any]], reading: Reading, known: Mapping[str, str]) -> bool:
    """Put the building before every number if numbers repeat. Returns whether any id changed.

    `known` is each stored id's building, so that a file of one building finds its own apartments.
    """
    naming = naming_field(reading.kind)
    named = [row for row in rows if row.get(naming) is not None]
    buildings: dict[str, set[str]] = defaultdict(set)
    for row in named:
        if row["building"]:
            buildings[row[naming]] |= {row["building"], known.get(row[naming]) or row["building"]}
    repeats = any(len(each) > 1 for each in buildings.values())
    repeats = repeats or any(f"{row['building']}-{row[naming]}" in known for row in named)
    changed = False
    for row in named if repeats else ():
        number, building = row[naming], row["building"]
        joined = f"{building}-{number}"
        if joined not in known and number in known and known[number] == (building or ""):
            continue
        if not building:
            message = _("Apartment numbers repeat between buildings, so this row needs a building.")
            reading.problems.append(FileProblem(row["row"], reading.header("building"), message))
            row[naming] = None
        elif len(joined) > limits.LONGEST_ID:
            message = _("The building and the number together are too long for an id.")
            reading.problems.append(FileProblem(row["row"], reading.header("building"), message))
            row[naming] = None
        else:
            row[naming], changed = joined, True
    return changed
