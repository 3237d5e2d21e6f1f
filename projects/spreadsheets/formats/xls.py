"""The XLS workbooks of Excel 2003 and earlier."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd

from projects.spreadsheets import limits
from projects.spreadsheets.formats.grid import Area, Line, Looks, Sheet, sparse_line, struck_through
from projects.spreadsheets.formats.workbook_cells import cell_text, number_text

_NO_VALUE = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)


def xls_sheets(content: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),
    )
    limits.check_sheets(book.nsheets)
    sheets = []
    for index, title in enumerate(book.sheet_names()):
        # One sheet at a time is in memory, as a small file can claim a vast grid for each.
        is_visible = book.sheet_by_index(index).visibility == 0
        book.unload_sheet(index)
        sheets.append(Sheet(title, is_visible, partial(_lines, book, index)))
    return sheets


def _lines(book: Any, index: int, looks: Looks) -> Iterator[Line]:
    sheet = book.sheet_by_index(index)
    book.unload_sheet(index)
    for top, bottom, left, right in sheet.merged_cells:
        looks.merge(Area(top + 1, bottom, left, right))
    for column, about in sheet.colinfo_map.items():
        if about.hidden:
            looks.hide_columns(column, column + 1)
    for row in range(sheet.nrows):
        columns = [i for i, kind in enumerate(sheet.row_types(row)) if kind not in _NO_VALUE]
        filled = {i: text for i in columns if (text := _text(book, sheet.cell(row, i)))}
        if filled:
            about = sheet.rowinfo_map.get(row)
            yield sparse_line(row + 1, filled, bool(about and about.hidden))


def _text(book: Any, cell: Any) -> str:
    style = book.xf_list[cell.xf_index]
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        number_format = getattr(book.format_map.get(style.format_key), "format_str", None)
        text = number_text(cell.value, number_format or "General", bool(book.datemode))
    elif cell.ctype == xlrd.XL_CELL_ERROR:
        text = cell_text(xlrd.error_text_from_code.get(cell.value, "#N/A"), True, "General")
    else:
        value = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
        text = cell_text(value, False, "General")
    return struck_through(text) if book.font_list[style.font_index].struck_out else text
