"""An apartment's type, directions and quantities. Their gaps matter only if owners are asked."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from config.i18n.wording import gettext as _
from projects import catalogue, graded
from projects.spreadsheets.cells.directions import parse_directions
from projects.spreadsheets.cells.measures import is_a_dash
from projects.spreadsheets.problems import FileProblem, Remedy, listed
from projects.spreadsheets.result import Column
from projects.spreadsheets.tables import vocabulary
from projects.spreadsheets.tables.column_reader import ColumnReader, choice_for
from projects.spreadsheets.tables.fields import DETAILS, quantity_field
from projects.spreadsheets.tables.headers import Headers, header_key, names_of
from projects.spreadsheets.tables.own_characteristics import own_key

Row = dict[str, Any]
# The yes/no characteristic that follows from each quantity.
PRESENCE = {"balcony_area": "balcony", "parking_spaces": "parking", "storage_area": "storage"}
# Larger numbers under "Parking" name the spaces, and smaller ones under "Balcony" count them.
_LARGEST_COUNT = 4


def add_details(rows: list[Row], reader: ColumnReader, headers: Headers) -> None:
    columns = {column.field: column for column in reader.reading.columns}
    columns = {name: c for name, c in columns.items() if name not in headers.characteristics}
    if "type" in columns:
        _add_type(rows, columns["type"], reader)
    if "directions" in columns:
        _add_directions(rows, columns["directions"], reader)
    for name in headers.quantities:
        if column := columns.get(name) or _column_of_presence(name, reader, headers):
            _add_quantity(rows, name, column, reader, headers)
    if reader.options.spare_numbers:
        _show_spare_numbers(rows, reader, headers)


def _show_spare_numbers(rows: list[Row], reader: ColumnReader, headers: Headers) -> None:
    """Any of them becomes a quantity of the project's own once an answer asks about it."""
    for column in reader.reading.columns:
        name = own_key(column.header)
        if column.field or not name or name in headers.quantities or headers.match(column.header):
            continue
        if len(numbers := reader.readable(column, quantity_field(name))) == len(rows):
            for row, number in zip(rows, numbers, strict=True):
                row.setdefault("quantities", {})[name] = number


def _add_type(rows: list[Row], column: Column, reader: ColumnReader) -> None:
    types = _unasked(reader, column, lambda: reader.values(column, DETAILS["new"]["type"]))
    for row, name in zip(rows, types, strict=False):
        row["type"] = name


def _add_directions(rows: list[Row], column: Column, reader: ColumnReader) -> None:
    reading = reader.reading
    keys = [key for key in catalogue.FACES if key not in reading.characteristics]
    asked = [key for key in keys if key in (reader.options.characteristics or ())]

    def parse(cell: str) -> dict[str, bool] | None:
        if cell and not is_a_dash(cell):
            return parse_directions(cell)
        if asked:
            raise ValueError(_("The cell is empty, but owners are asked about this column."))
        return None

    def read() -> list[Any]:
        return reader.each(column, parse)

    if found := read() if asked else _unasked(reader, column, read):
        keys = keys if reader.options.details else asked
        reading.characteristics += keys
        for row, faces in zip(rows, found, strict=True):
            row["characteristics"] |= {key: faces[key] for key in keys if faces}


def _add_quantity(
    rows: list[Row], name: str, column: Column, reader: ColumnReader, headers: Headers
) -> None:
    reading, presence = reader.reading, PRESENCE.get(name, "")
    implies = presence in headers.characteristics and presence not in reading.characteristics
    is_asked = name in headers.asked_columns and graded.PREFIX + name not in reading.characteristics
    is_needed = is_asked or (implies and not reader.options.details)

    def read() -> list[Any]:
        return reader.values(column, quantity_field(name))

    values = read() if is_needed else _unasked(reader, column, read)
    if not values:
        return
    gaps = [line.number for line in reader.rows if not line.cell(column.index)]
    if gaps and choice_for(reader.options.blanks, column, name) is False:
        lines = zip(reader.rows, values, strict=True)
        values = [value if line.cell(column.index) else 0.0 for line, value in lines]
    elif gaps:
        remedies = (Remedy(_("An empty cell means there is none"), {"blanks": {name: False}}),)
        if is_needed:
            message = _("The cell is empty, but owners are asked about this column.")
            reading.problems += [
                FileProblem(number, column.header, message, remedies=remedies) for number in gaps
            ]
        else:
            message = _("Owners cannot be asked about this column while rows %(rows)s are empty.")
            reading.warnings.append(
                FileProblem(
                    None, column.header, message % {"rows": listed(gaps)}, remedies=remedies
                )
            )
    if reader.options.details or is_asked:
        reading.quantities.append(name)
        for row, value in zip(rows, values, strict=True):
            row.setdefault("quantities", {}).update({} if value is None else {name: value})
    if implies:
        reading.characteristics.append(presence)
        for row, value in zip(rows, values, strict=True):
            row["characteristics"] |= {} if value is None else {presence: value > 0}


def _column_of_presence(name: str, reader: ColumnReader, headers: Headers) -> Column | None:
    """A column headed "Parking" or "Balcony" whose cells say how many, or how large."""
    if name not in PRESENCE:
        return None
    for column in reader.reading.columns:
        key = header_key(column.header)
        if column.field == PRESENCE[name] or (not column.field and key in names_of(PRESENCE[name])):
            if headers.mapping.get(key) == "":
                continue
            sizes = reader.readable(column, quantity_field(name))
            if not sizes:
                continue
            if name == "parking_spaces":
                is_meant = name in headers.asked_columns or key in vocabulary.DETAIL_NAMES[name]
                fits = max(sizes) <= _LARGEST_COUNT and (is_meant or max(sizes) > 1)
            else:  # A storage room has a number of its own, so only a fraction shows an area.
                is_large = name == "balcony_area" and max(sizes) > _LARGEST_COUNT
                fits = is_large or not all(size.is_integer() for size in sizes)
            if fits:
                return column if column.field else reader.reading.reassign(column, name)
    return None


def _unasked(reader: ColumnReader, column: Column, read: Callable[[], list[Any]]) -> list[Any]:
    """The values, with one warning in place of their problems; none if most are unreadable."""
    reading, first = reader.reading, len(reader.reading.problems)
    values = read() if reader.options.details else []
    faults, reading.problems[first:] = reading.problems[first:], []
    if len(faults) >= sum(value is not None for value in values):
        if column.field not in reading.characteristics:
            reading.reassign(column, None)
        return []
    if faults:
        message = _("%(fault)s Nobody is asked about this column, so rows %(rows)s go without it.")
        details = {"fault": faults[0].message, "rows": listed(fault.row for fault in faults)}
        reading.warnings.append(replace(faults[0], message=message % details))
    return values
