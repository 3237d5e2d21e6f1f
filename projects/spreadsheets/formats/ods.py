"""OpenDocument spreadsheets, as LibreOffice saves them."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from xml.etree.ElementTree import Element

from projects.spreadsheets import limits
from projects.spreadsheets.cells.numbers import DIGITS, meanings
from projects.spreadsheets.cells.text import clean
from projects.spreadsheets.formats.archive import (
    Archive,
    attributes,
    children,
    elements,
    local_name,
)
from projects.spreadsheets.formats.grid import Area, Line, Looks, Sheet, sparse_line, struck_through
from projects.spreadsheets.formats.workbook_cells import cell_text, never_calculated, stored_date

_WIDEST = limits.most_columns("values") + 1


@dataclass
class _Table:
    """Rows and cells stay as runs, since one of them may claim to repeat a million times."""

    rows: list[tuple[range, bool, list[tuple[range, str]]]] = field(default_factory=list)
    struck_columns: list[range] = field(default_factory=list)
    looks: Looks = field(default_factory=Looks)
    height: int = 0
    width: int = 0


def ods_sheets(archive: Archive) -> list[Sheet]:
    struck: set[str] = set()
    hidden: set[str] = set()
    for name, element in archive.elements("styles.xml") if "styles.xml" in archive else ():
        if name == "style":
            _note_style(element, struck, hidden)
    sheets, table = [], _Table()
    for name, element in elements(archive.admit(archive.read("content.xml"))):
        if name == "style":
            _note_style(element, struck, hidden)
        elif name == "table-column":
            _add_columns(table, attributes(element), struck)
        elif name == "table-row":
            _add_row(table, element, struck)
        elif name == "table":
            about = attributes(element)
            is_visible = about.get("style-name") not in hidden
            sheets.append(Sheet(about.get("name", ""), is_visible, partial(_lines, table)))
            limits.check_sheets(len(sheets))
            table = _Table()
        else:
            continue
        element.clear()
    return sheets


def _note_style(style: Element, struck: set[str], hidden: set[str]) -> None:
    about = {key: value for part in (*style, style) for key, value in attributes(part).items()}
    inherited = "solid" if about.get("parent-style-name") in struck else "none"
    if about.get("text-line-through-style", inherited) != "none":
        struck.add(about.get("name", ""))
    if about.get("display") == "false":
        hidden.add(about.get("name", ""))


def _add_columns(table: _Table, about: dict[str, str], struck: set[str]) -> None:
    first = table.width
    table.width += int(about.get("number-columns-repeated", 1))
    if about.get("visibility", "visible") != "visible":
        table.looks.hide_columns(first, table.width)
    if about.get("default-cell-style-name") in struck and first < limits.most_columns("new"):
        table.struck_columns.append(range(first, table.width))


def _add_row(table: _Table, row: Element, struck: set[str]) -> None:
    about, runs, end = attributes(row), [], 0
    number = table.height + 1
    table.height += int(about.get("number-rows-repeated", 1))
    for cell in row:
        own = attributes(cell)
        start, end = end, end + int(own.get("number-columns-repeated", 1))
        if local_name(cell.tag) != "table-cell" or not (text := _text(cell, own, struck)):
            continue
        style = own.get("style-name") or about.get("default-cell-style-name")
        is_struck = style in struck if style else any(start in c for c in table.struck_columns)
        columns = range(min(start, _WIDEST - 1), min(end, _WIDEST))
        runs.append((columns, struck_through(text) if is_struck else text))
        down, across = (int(own.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down * across > 1:
            table.looks.merge(Area(number, number + down - 1, start, start + across))
    if runs:
        visibility = about.get("visibility", "visible")
        table.looks.filtered |= visibility == "filter"
        table.rows.append((range(number, table.height + 1), visibility != "visible", runs))


def _lines(table: _Table, looks: Looks) -> Iterator[Line]:
    vars(looks).update(vars(table.looks))
    for numbers, is_hidden, runs in table.rows:
        filled = {column: text for columns, text in runs for column in columns}
        yield from (sparse_line(number, filled, is_hidden) for number in numbers if filled)


def _text(cell: Element, about: dict[str, str], struck: set[str]) -> str:
    paragraphs = children(cell, "p")
    shown = "\n".join("".join(paragraph.itertext()) for paragraph in paragraphs)
    kind = about.get("value-type")
    if kind == "error" or ("formula" in about and shown.startswith(("#", "Err:"))):
        return cell_text(shown or "#N/A", True, "General")
    if kind in ("date", "time"):
        return stored_date(about.get("date-value") or shown)
    if "boolean-value" in about:
        return cell_text(about["boolean-value"] == "true", False, "General")
    if "value" in about and kind != "string":
        value = float(about["value"])
        return cell_text(value, False, _number_format(value, clean(shown), about))
    if "formula" in about and not paragraphs and not kind:
        return never_calculated(about["formula"].partition("=")[2])
    text = cell_text(shown or about.get("string-value"), False, "General")
    spans = (attributes(span) for each in paragraphs for span in children(each, "span"))
    return struck_through(text) if any(s.get("style-name") in struck for s in spans) else text


def _number_format(value: float, shown: str, about: dict[str, str]) -> str:
    """The format, in Excel's notation, under which the value looks as this cell shows it."""
    found = DIGITS.search(shown[: limits.LONGEST_ID])
    if about.get("value-type") == "percentage" or not found:
        return "0%" if about.get("value-type") == "percentage" else "General"
    if re.fullmatch(r"[0-9]+(?: [0-9]+)?/[0-9]+", shown):
        return "# ?/?"
    if re.fullmatch(r"0[0-9 -]+|[0-9]+\.[0-9]{1,2}", shown):
        return re.sub("[0-9]+(?=[.])|[0-9]", "0", shown)
    sizes = [float(size) for size in meanings(found[0]).values() if size]
    drops = [round(math.log(abs(value) / size, 1000)) for size in sizes if value]
    words = f"{shown[: found.start()]} {shown[found.end() :]}".replace('"', "״")
    currency = f"[${about['currency']}]" if "currency" in about else ""
    return f'{currency}0{"," * min(drops, default=0)}"{words}"'
