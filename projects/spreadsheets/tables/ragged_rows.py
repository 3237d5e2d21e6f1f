"""Rows of a text file whose cells are not under their headers."""

import re
from collections import Counter
from itertools import takewhile

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.text import shorten
from projects.spreadsheets.formats.grid import Line
from projects.spreadsheets.problems import FileProblem
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables.fields import FIELDS, naming_field

_FIRST_DIGITS = re.compile(r"[^0-9]*[1-9][0-9]{0,2}")
_THOUSANDS = re.compile(r"[0-9]{3}(?:\.[0-9]+)?[^0-9]*")


def check_widths(header: Line, lines: list[Line], reading: Reading) -> None:
    """A row whose cells have slipped sideways gets that one problem, and loses its values."""
    width = len(header.cells)
    usual = Counter(len(line.cells) for line in lines).most_common(1)[0][0]
    last_named = max(index for index, cell in enumerate(header.cells) if cell)
    last_read = max((column.index for column in reading.columns if column.field), default=0)
    # If the last cell is never empty, an empty extra cell cannot have been pushed out from it.
    may_end_empty = any(not line.cell(last_named) for line in lines)
    fields = FIELDS[reading.kind]
    amounts = [
        c for c in reading.columns if c.field in fields and fields[c.field].number == "money"
    ]
    slipped = []
    for line, row in zip(lines, reading.rows, strict=True):
        counts = {"cells": len(line.cells), "headers": width}
        pushed_out = may_end_empty or any(line.cells[last_named + 1 :])
        splits = {column: parts for column in amounts if (parts := _pieces(line, column.index))}
        problem = None
        if len(line.cells) > width and (
            any(line.cells[width:]) or (len(line.cells) > usual and pushed_out) or splits
        ):
            message = _(
                "The row has %(cells)s cells under %(headers)s headers. Put quotation marks "
                "around any cell that contains the separator, such as “3,180,000”."
            )
            problem = FileProblem(line.number, None, message % counts)
        for column, parts in splits.items():
            # Where the row has room for them, the pieces might be small numbers in their own right.
            if not problem and ("000" in parts or not header.cell(column.index + len(parts) - 1)):
                message = _("“%(value)s” is split over several cells. Write it without commas.")
                value = shorten(",".join(parts))
                problem = FileProblem(line.number, column.header, message % {"value": value})
        if problem:
            slipped.append(problem)
            for name in row.keys() - {"row", naming_field(reading.kind)}:
                row[name] = dict.fromkeys(row[name]) if isinstance(row[name], dict) else None
        elif len(line.cells) <= last_read:
            message = _(
                "The row has only %(cells)s cells under %(headers)s headers. "
                "The rest were taken as empty."
            )
            reading.warnings.append(FileProblem(line.number, None, message % counts))
    numbers = {problem.row for problem in slipped}
    reading.problems = [p for p in reading.problems if p.row not in numbers] + slipped


def _pieces(line: Line, index: int) -> list[str]:
    """The cells from `index` on, if they read as one amount that was cut at its commas."""
    if not _FIRST_DIGITS.fullmatch(line.cell(index)):
        return []
    rest = list(takewhile(_THOUSANDS.fullmatch, line.cells[index + 1 :]))
    return [line.cell(index), *rest] if rest else []
