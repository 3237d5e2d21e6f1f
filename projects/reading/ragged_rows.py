"""Rows of a text file that have more or fewer cells than there are headers."""

import re
from collections import Counter

from config.wording import gettext as _
from projects.reading.fields import FIELDS, naming_field
from projects.reading.grid import Line
from projects.reading.problems import Problem
from projects.reading.result import Reading

_SPLIT_AMOUNT = re.compile(r"[^0-9]*[0-9]{1,3},[0-9]{3}")


def check_widths(header: Line, lines: list[Line], reading: Reading) -> None:
    """A row whose cells have slipped sideways gets that one problem, and loses its values."""
    width = len(header.cells)
    usual = Counter(len(line.cells) for line in lines).most_common(1)[0][0]
    last_named = max(index for index, cell in enumerate(header.cells) if cell)
    last_read = max((column.index for column in reading.columns if column.field), default=0)
    # If the last cell is never empty, an empty extra cell cannot have been pushed out from it.
    may_end_empty = any(not line.cell(last_named) for line in lines)
    slipped = []
    for line, row in zip(lines, reading.rows, strict=True):
        counts = {"cells": len(line.cells), "headers": width}
        pushed_out = may_end_empty or any(line.cells[last_named + 1 :])
        if len(line.cells) > width and (
            any(line.cells[width:])
            or (len(line.cells) > usual and pushed_out)
            or _splits_an_amount(line, reading)
        ):
            message = _(
                "The row has %(cells)s cells under %(headers)s headers. Put quotation marks "
                "around any cell that contains the separator, such as “3,180,000”."
            )
            slipped.append(Problem(line.number, None, message % counts))
            for name in row.keys() - {"row", naming_field(reading.kind)}:
                row[name] = dict.fromkeys(row[name]) if isinstance(row[name], dict) else None
        elif len(line.cells) <= last_read:
            message = _(
                "The row has only %(cells)s cells under %(headers)s headers. "
                "The rest were taken as empty."
            )
            reading.warnings.append(Problem(line.number, None, message % counts))
    numbers = {problem.row for problem in slipped}
    reading.problems = [p for p in reading.problems if p.row not in numbers] + slipped


def _splits_an_amount(line: Line, reading: Reading) -> bool:
    amounts = {name for name, field in FIELDS[reading.kind].items() if field.number == "money"}
    return any(
        _SPLIT_AMOUNT.fullmatch(f"{line.cell(column.index)},{line.cell(column.index + 1)}")
        for column in reading.columns
        if column.field in amounts
    )
