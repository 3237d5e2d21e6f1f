"""XLSX workbooks: which sheet to read, and its cells."""

import io
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from contextlib import closing
from itertools import islice
from typing import Any

from openpyxl import load_workbook

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.cells.text import fold, shorten
from projects.spreadsheets.formats.grid import Grid, Line, faulty_cell, within_limits
from projects.spreadsheets.formats.worksheet import SheetParser
from projects.spreadsheets.problems import BadInput, FileProblem, listed, refusal
from projects.spreadsheets.tables.vocabulary import sheet_is_named_for

# Fewer known headers than this are a cover sheet's chance words.
_LEAST_FIT = 2


def read_workbook(
    content: bytes, kind: str, wanted: str | None, fit: Callable[[list[Line]], int]
) -> Grid:
    """`fit` says how well a table's first lines suit the kind of file."""
    try:
        _check_archive(content)
        # The library warns of features that it would drop on saving; nothing is saved here.
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
            with closing(book):
                return _read_book(book, kind, wanted, fit)
    except BadInput:
        raise
    except Exception as error:  # A damaged archive fails in the library in too many ways to list.
        message = _("The file is damaged, or is not an XLSX workbook. Save it again as XLSX.")
        raise refusal(message) from error


def _check_archive(content: bytes) -> None:
    # No member is ever unpacked past the size that it declares.
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > limits.MOST_UNPACKED_BYTES:
        message = _("The workbook unpacks to more than the limit of %(limit)s MB.")
        raise refusal(message % {"limit": limits.MOST_UNPACKED_BYTES // limits.MEGABYTE})


def _read_book(book: Any, kind: str, wanted: str | None, fit: Callable[[list[Line]], int]) -> Grid:
    if len(book.worksheets) > limits.MOST_SHEETS:
        message = _("The workbook has more sheets than the limit of %(limit)s.")
        raise refusal(message % {"limit": limits.MOST_SHEETS})
    grid = Grid([], sheets=[sheet.title for sheet in book.worksheets])
    if wanted:
        choices = [name for name in grid.sheets if name == wanted]
        choices = choices or [name for name in grid.sheets if fold(name) == fold(wanted)]
    else:
        choices = _likely_sheets(book, kind, fit)
    if len(choices) != 1:
        if wanted:
            message = _("There is no sheet “%(sheet)s”. Choose one of: %(sheets)s.")
        else:
            message = _("It is not clear which sheet to read. Choose one of: %(sheets)s.")
        details = {"sheet": wanted, "sheets": listed(choices or grid.sheets)}
        grid.problems.append(FileProblem(None, None, message % details))
    if choices:
        grid.sheet = choices[0]
        try:
            _read_sheet(book[grid.sheet], kind, grid)
        except BadInput as error:  # The list of sheets is kept, as another one may do.
            grid.lines, grid.problems = [], grid.problems + error.problems
    return grid


def _likely_sheets(book: Any, kind: str, fit: Callable[[list[Line]], int]) -> list[str]:
    """The visible sheets that could hold the table; of several, those named for it."""
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    if len(visible) <= 1:
        return [sheet.title for sheet in visible]
    heads = {}
    for sheet in visible:
        with closing(SheetParser(sheet)) as parser:
            if head := list(islice(parser.lines(), limits.SPARE_ROWS)):
                heads[sheet.title] = fit(head)
    best = max(heads.values(), default=0)
    fitting = [name for name, score in heads.items() if score >= max(_LEAST_FIT, min(best, 3))]
    named = [name for name in heads if sheet_is_named_for(name, kind)]
    both = [name for name in named if name in fitting]
    return both or named + fitting or list(heads) or [visible[0].title]


def _read_sheet(sheet: Any, kind: str, grid: Grid) -> None:
    with closing(SheetParser(sheet)) as parser:
        grid.lines = within_limits(parser.lines(), kind)
    if parser.merged_cells:
        _spread_merged(grid, parser.merged_cells.mergeCell, kind)
    for line in grid.lines:
        if parser.row_dimensions.get(str(line.number), {}).get("hidden") in ("1", "true"):
            message = _("This row is hidden in the sheet. It was read like the others.")
            grid.warnings.append(FileProblem(line.number, None, message))


def _spread_merged(grid: Grid, areas: list[Any], kind: str) -> None:
    """A merged cell's value holds for each of its rows, but not for each of its columns."""
    lines = grid.lines
    numbers = [line.number for line in lines]
    covered = faulty_cell("", _("This cell is merged with the one beside it. Unmerge them."))
    room = limits.MOST_ROWS[kind] * limits.most_columns("old")
    for area in areas:
        spanned = lines[bisect_left(numbers, area.min_row) : bisect_right(numbers, area.max_row)]
        first, end = area.min_col - 1, min(area.max_col, limits.most_columns(kind))
        if not spanned or spanned[0].number != area.min_row or not spanned[0].cell(first):
            continue
        room -= len(spanned) * end
        if room < 0:
            raise refusal(_("The sheet has too many merged cells. Unmerge them."))
        if len(spanned) > 1:
            message = _("“%(value)s” is merged over several rows, and was read for each of them.")
            value = shorten(spanned[0].cells[first])
            grid.warnings.append(FileProblem(area.min_row, None, message % {"value": value}))
        for line in spanned:
            line.cells.extend([""] * (end - len(line.cells)))
            line.cells[first:end] = [spanned[0].cells[first]] + [covered] * (end - first - 1)
