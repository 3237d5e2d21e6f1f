"""Tables as CSV and XLSX files that open safely in a spreadsheet and read back unchanged."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from projects import catalogue, graded
from projects.spreadsheets.tables.fields import FIELDS, HAS

Table = tuple[Sequence[str], Iterable[Sequence[Any]]]

_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_A_FORMULA = re.compile(r"[\s\u200b-\u200f\ufeff]*'*[=+\-@]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(?:\.[0-9]+)?")
_THREE_DECIMALS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_NOT_IN_TITLES = re.compile(r"[\\/*?:\[\]]")
_LONGEST_TITLE = 31
_NARROWEST, _WIDEST = 10, 60
# Formatted as text throughout, so that 007, 3/7 and 0500000000 can be typed into a template.
_TEXT_COLUMNS = frozenset(
    {"id", "owner", "floor", "phone", "pinned", "building", "type", "old", "choices"}
)


def to_csv(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel garbles Hebrew."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_csv_cell, header))
    writer.writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def to_xlsx(sheets: Mapping[str, Table], right_to_left: bool = False) -> bytes:
    """A workbook with a sheet for each title. Numbers are numbers; all text is text."""
    from openpyxl import Workbook  # Slow to import.

    book = Workbook(write_only=True)
    for title, (header, rows) in sheets.items():
        name = _NOT_IN_TITLES.sub(" ", _text(title))[:_LONGEST_TITLE].strip("' ")
        sheet = book.create_sheet(name or None)
        sheet.sheet_view.rightToLeft = right_to_left
        _write_sheet(sheet, header, [list(row) for row in rows])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def template(kind: str, characteristics: Iterable[str]) -> tuple[list[str], list[list[Any]]]:
    """The canonical header of any kind of file but a table of values, and no rows."""
    keys = list(characteristics)
    yes_or_no = [key for key in keys if key not in catalogue.GRADED]
    if kind == "answers":
        return ["owner", *keys, *(HAS + key for key in yes_or_no)], []
    if kind == "comparisons":
        return ["owner", *keys, "premium", "choice"], []
    if kind == "shortlists":
        return list(FIELDS[kind]), []
    common = [name for name in FIELDS["old"] if name in FIELDS["new"]]
    columns = ("directions" if k in catalogue.FACES else graded.column_of(k) or k for k in keys)
    recorded = [
        name for name in dict.fromkeys(columns) if name not in (*catalogue.DERIVED, *common)
    ]
    return [*common, *recorded, *(name for name in FIELDS[kind] if name not in common)], []


def _is_number(value: object) -> bool:
    numeric = isinstance(value, int | float | Decimal) and not isinstance(value, bool)
    return numeric and math.isfinite(value)  # type: ignore[arg-type]


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        return "; ".join(map(_text, value))
    if isinstance(value, date):
        return value.isoformat()
    if _is_number(value):
        digits = f"{Decimal(str(value)):f}"
        return digits.removesuffix(".0") if isinstance(value, float) else digits
    return _UNWRITABLE.sub("", str(value))


def _csv_cell(value: object) -> str:
    text = _text(value)
    if _is_number(value):
        # A fourth decimal keeps 1.234 from being taken for thousands.
        return text + "0" if _THREE_DECIMALS.fullmatch(text) else text
    if _LIKE_A_FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text):
        return "'" + text.lstrip()
    return text


def _write_sheet(sheet: Any, header: Sequence[str], rows: list[list[Any]]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(value: Any) -> Any:
        if value is None:
            return None
        if not _is_number(value):
            written = WriteOnlyCell(sheet, _text(value))
            written.data_type, written.number_format = "s", "@"
            return written
        written = WriteOnlyCell(sheet, value)
        if isinstance(value, Decimal):
            decimals = len(_text(value).partition(".")[2])
            written.number_format = f"#,##0.{'0' * decimals}".rstrip(".")
        return written

    for index, title in enumerate(header):
        longest = max(len(_text(row[index])) for row in (header, *rows) if index < len(row))
        column = sheet.column_dimensions[get_column_letter(index + 1)]
        column.width = min(max(longest + 4, _NARROWEST), _WIDEST)
        if title in _TEXT_COLUMNS:
            column.number_format = "@"
    sheet.freeze_panes = "A2"
    titles = [cell(_text(title)) for title in header]
    for heading in titles:
        heading.font = Font(bold=True)
    sheet.append(titles)
    for row in rows:
        sheet.append([cell(value) for value in row])
