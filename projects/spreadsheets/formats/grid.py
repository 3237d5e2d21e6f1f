"""A sheet's cells as text, whichever kind of file held them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple

from projects.spreadsheets import limits
from projects.spreadsheets.problems import FileProblem


class StyledCell(str):
    """A cell of which more is known than its text."""

    is_struck = False


class StoredNumber(StyledCell):
    """A workbook's number, with a decimal point. `shown` has the zeros that its format adds."""

    shown: str
    # What the format makes of the number, if it settles that: 1,000 under `0"K"`.
    scale: int | None = None
    in_square_feet = False


class FaultyCell(StyledCell):
    """A workbook's cell that has no usable value, for the given `reason`."""

    reason: str


def faulty_cell(text: str, reason: str) -> FaultyCell:
    cell = FaultyCell(text)
    cell.reason = reason
    return cell


def struck_through(text: str) -> str:
    cell = copy(text) if isinstance(text, StyledCell) else StyledCell(text)
    cell.is_struck = bool(text)
    return cell


class Line(NamedTuple):
    number: int
    cells: list[str]
    is_hidden: bool = False
    # As the name of its sheet, or a heading above it, gives it.
    building: str = ""

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def sparse_line(number: int, filled: Mapping[int, str], is_hidden: bool) -> Line:
    return Line(number, [filled.get(column, "") for column in range(max(filled) + 1)], is_hidden)


class Area(NamedTuple):
    """The row numbers from `top` to `bottom`, and the column indices from `left` up to `end`."""

    top: int
    bottom: int
    left: int
    end: int


@dataclass
class Looks:
    """How a sheet is laid out. It is complete once the sheet's lines have all been read."""

    merged: list[Area] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    # Whether a filter is what hides rows.
    filtered: bool = False

    def merge(self, area: Area) -> None:
        self.merged.append(area)
        if len(self.merged) > limits.MOST_MERGES:
            raise limits.too_many_merges()

    def hide_columns(self, first: int, end: int) -> None:
        if first not in self.hidden_columns:
            self.hidden_columns.update(range(max(first, 0), min(end, limits.most_columns("new"))))


class Sheet(NamedTuple):
    title: str
    is_visible: bool
    read: Callable[[Looks], Iterator[Line]]


@dataclass
class Grid:
    """The lines that are not empty. `separator` is None for a workbook."""

    lines: list[Line]
    separator: str | None = None
    sheets: list[str] = field(default_factory=list)
    sheet: str | None = None
    problems: list[FileProblem] = field(default_factory=list)
    warnings: list[FileProblem] = field(default_factory=list)
    looks: Looks = field(default_factory=Looks)
    # The other sheets of a table that has one for each building.
    further: list["Grid"] = field(default_factory=list)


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
