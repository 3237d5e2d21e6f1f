"""Workbooks in any format: the lines of the sheets that hold the table."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.cells.text import shorten
from projects.spreadsheets.formats.archive import Archive
from projects.spreadsheets.formats.grid import (
    Grid,
    Line,
    Sheet,
    faulty_cell,
    within_limits,
)
from projects.spreadsheets.formats.ods import ods_sheets
from projects.spreadsheets.formats.sheet_choice import choose_sheets
from projects.spreadsheets.formats.xls import xls_sheets
from projects.spreadsheets.formats.xlsx import xlsx_sheets
from projects.spreadsheets.problems import BadInput, FileProblem, SheetRow, refusal


def read_workbook(
    content: bytes, kind: str, wanted: str | None, fit: Callable[[list[Line]], int]
) -> Grid:
    """`fit` says how well a table's first lines suit the kind of file."""
    is_zipped = content.startswith(b"PK")
    try:
        if is_zipped:
            archive = Archive(content, kind)
            sheets = ods_sheets(archive) if "content.xml" in archive else xlsx_sheets(archive)
        else:
            sheets = xls_sheets(content)
        limits.check_sheets(len(sheets))
        return _read_book(sheets, kind, wanted, fit)
    except BadInput:
        raise
    except Exception as error:  # A damaged file fails in too many ways to list.
        if is_zipped:
            message = _("The file is damaged, or is not an XLSX workbook. Save it again as XLSX.")
        else:
            message = _(
                "This workbook has a password, or is a damaged old XLS file. Save it again as "
                "XLSX, without a password."
            )
        raise refusal(message) from error


def _read_book(
    sheets: list[Sheet], kind: str, wanted: str | None, fit: Callable[[list[Line]], int]
) -> Grid:
    book = Grid([], sheets=[sheet.title for sheet in sheets])
    chosen = choose_sheets(sheets, kind, wanted, fit, book)
    try:
        for place, sheet in enumerate(chosen):
            grid = Grid([]) if place else book
            grid.sheet = sheet.title
            grid.lines = within_limits(sheet.read(grid.looks), kind)
            merged = _spread_merged(grid, kind)
            if len(chosen) > 1:
                grid.lines = [
                    line._replace(number=SheetRow.on(sheet.title, place, line.number))
                    for line in grid.lines
                ]
            message = _("“%(value)s” is merged over several rows, and was read for each of them.")
            book.warnings += [
                FileProblem(grid.lines[at].number, None, message % {"value": shorten(value)})
                for at, value in merged
            ]
            book.further += [grid] if place else []
            most = limits.MOST_ROWS[kind] + 2 * limits.SPARE_ROWS * len(chosen)
            if sum(len(each.lines) for each in (book, *book.further)) > most:
                raise limits.too_many_rows(kind)
    except BadInput as error:  # The list of sheets is kept, as another one may do.
        book.lines, book.problems = [], book.problems + error.problems
    return book


def _spread_merged(grid: Grid, kind: str) -> list[tuple[int, str]]:
    """A merged cell's value holds for each of its rows, but not for each of its columns.

    Returns each value that was spread downward, with the place of its first line.
    """
    lines, spread = grid.lines, []
    numbers = [line.number for line in lines]
    covered = faulty_cell("", _("This cell is merged with the one beside it. Unmerge them."))
    room = limits.MOST_ROWS[kind] * limits.most_columns("old")
    for area in grid.looks.merged:
        start = bisect_left(numbers, area.top)
        spanned = lines[start : bisect_right(numbers, area.bottom)]
        first, end = area.left, min(area.end, limits.most_columns(kind))
        room -= len(spanned) * end
        if room < 0:
            raise limits.too_many_merges()
        if not spanned or spanned[0].number != area.top or not spanned[0].cell(first):
            continue
        if len(spanned) > 1:
            spread.append((start, spanned[0].cells[first]))
        for line in spanned:
            line.cells.extend([""] * (end - len(line.cells)))
            line.cells[first:end] = [spanned[0].cells[first]] + [covered] * (end - first - 1)
    return spread
