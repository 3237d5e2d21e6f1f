"""A sheet's cells as text, whichever kind of file held them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from projects.spreadsheets import limits
from projects.spreadsheets.problems import FileProblem


class StoredNumber(str):
    """A workbook's number, with a decimal point. `shown` has the zeros that its format adds."""

    shown: str


class FaultyCell(str):
    """A workbook's cell that has no usable value, for the given `reason`."""

    reason: str


def faulty_cell(text: str, reason: str) -> FaultyCell:
    cell = FaultyCell(text)
    cell.reason = reason
    return cell


class Line(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Grid:
    """The lines that are not empty. `separator` is None for a workbook."""

    lines: list[Line]
    separator: str | None = None
    sheets: list[str] = field(default_factory=list)
    sheet: str | None = None
    problems: list[FileProblem] = field(default_factory=list)
    warnings: list[FileProblem] = field(default_factory=list)


def within_limits(lines: Iterable[Line], kind: str) -> list[Line]:
    """The lines, read no further than it takes to see that there are too many."""
    kept = []
    for line in lines:
        if any(line.cells[limits.most_columns(kind) :]):
            raise limits.too_many_columns(kind, line.number)
        kept.append(line)
        if len(kept) > limits.MOST_ROWS[kind] + 2 * limits.SPARE_ROWS:
            raise limits.too_many_rows(kind)
    return kept


def column_letter(index: int) -> str:
    """A for 0, and AA for 26."""
    higher, last = divmod(index, 26)
    return (column_letter(higher - 1) if higher else "") + chr(ord("A") + last)
