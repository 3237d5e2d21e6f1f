"""The rows of a file of either-or replies or of shortlists, and an owner's limit in any file."""

from typing import Any

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.replies import NO_LIMIT, lifts_the_limit, parse_shortlist
from projects.spreadsheets.problems import FileProblem
from projects.spreadsheets.result import Column
from projects.spreadsheets.tables.column_reader import ColumnReader
from projects.spreadsheets.tables.fields import DIFFERENCE, OWN_LIMIT

Row = dict[str, Any]


def own_limits(column: Column, reader: ColumnReader) -> list[Any]:
    """An amount, NO_LIMIT, or None for an empty cell, which keeps her earlier limit."""

    def parse(cell: str) -> Any:
        if lifts_the_limit(cell):
            return NO_LIMIT
        return reader.parse(cell, column, OWN_LIMIT) if cell else None

    return reader.each(column, parse)


def shortlists(column: Column, reader: ColumnReader) -> list[Any]:
    return reader.each(column, lambda cell: [] if cell == "-" else parse_shortlist(cell))


def add_differences(rows: list[Row], columns: dict[str, Column], reader: ColumnReader) -> None:
    """The first apartment's characteristics less the second's. An empty cell is 0."""
    reading = reader.reading
    reading.characteristics = list(columns)
    for row in rows:
        row["difference"] = {}
    for key, column in columns.items():
        for row, steps in zip(rows, reader.values(column, DIFFERENCE), strict=True):
            if steps:
                row["difference"][key] = steps
    message = _("A price cannot be 100 per cent lower, or more.")
    reading.problems += [
        FileProblem(row["row"], reading.header("premium"), message)
        for row in rows
        if (row["premium"] or 0) <= -100
    ]
