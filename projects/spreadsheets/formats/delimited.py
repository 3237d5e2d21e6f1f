"""CSV and TSV text, with whichever separator it uses."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.cells.text import clean
from projects.spreadsheets.formats.grid import Grid, Line, within_limits
from projects.spreadsheets.formats.markdown import is_markdown, markdown_lines
from projects.spreadsheets.problems import refusal

SEPARATORS = (",", ";", "\t", "|")

_DECLARED = re.compile(r'"?sep=([^\r\n])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_SAMPLE = 500_000
# The two ways of telling a spreadsheet that a cell is text: ="007" and '=text.
_AS_TEXT = re.compile(r"""="([0-9][0-9 ./-]*)"|'('*[=+\-@].*)""", re.DOTALL)
# What a chat or a wiki puts around a table, and is copied with it.
_CODE_FENCE = re.compile(r"(?:`{3,}|~{3,}) ?(?:csv|tsv|text|txt)?", re.IGNORECASE)


def read_delimited(
    text: str, kind: str, separator: str | None, fit: Callable[[list[Line]], int]
) -> Grid:
    """`fit` says how well a table's first lines suit the kind of file."""
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], separator or declared[1]
    if separator in (None, "|") and is_markdown(text):
        return Grid(within_limits(markdown_lines(text), kind), "|")
    if text.lstrip()[:1] in ("<", "{") or text.startswith("%PDF"):
        raise refusal(_("This is not a CSV, TSV or XLSX file. Save the table as one of those."))
    separator = separator or max(SEPARATORS, key=lambda s: _merit(text[:_SAMPLE], s, fit))
    try:
        lines = within_limits(_lines(_whole_records(text, separator, strict=True)), kind)
    except csv.Error:  # A stray quotation mark does no harm unless it runs on into the next line.
        lines = within_limits(_lines(_whole_records(text, separator, strict=False)), kind)
    return Grid(lines, separator)


def _records(text: str, separator: str, strict: bool) -> Iterator[list[str]]:
    source = io.StringIO(text, newline=None)
    return csv.reader(source, delimiter=separator, skipinitialspace=True, strict=strict)


def _whole_records(text: str, separator: str, strict: bool) -> Iterator[list[str]]:
    """The records, unless a quotation mark has made one cell of several rows."""
    number = 0
    message = _("A quotation mark is not closed, so the rows after it run together. Remove it.")
    try:
        for number, record in enumerate(_records(text, separator, strict), start=1):
            for cell in record:
                if "\n" in cell and (not strict or _holds_a_row(cell, separator, len(record))):
                    raise refusal(message, number)
            yield record
    except csv.Error:
        if strict:
            raise
        message = _("A cell is far too long. Look for a quotation mark that is never closed.")
        raise refusal(message, number + 1) from None


def _holds_a_row(cell: str, separator: str, width: int) -> bool:
    """Two ditto marks are well-formed CSV. Unlike prose, a row has no space after separators."""
    parts = [part for part in cell.split(separator)[1:] if not part.startswith(" ")]
    return len(parts) >= max(2, width - 1)


def _lines(records: Iterator[list[str]]) -> Iterator[Line]:
    for number, record in enumerate(records, start=1):
        if any(record) and _says_something(cells := [_unwrapped(clean(cell)) for cell in record]):
            yield Line(number, cells)


def _says_something(cells: list[str]) -> bool:
    return any(cells[1:]) or bool(cells[0] and not _CODE_FENCE.fullmatch(cells[0]))


def _unwrapped(cell: str) -> str:
    if cell.startswith(("=", "'")) and (found := _AS_TEXT.fullmatch(cell)):
        return found[1] or found[2]
    return cell


def _merit(text: str, separator: str, fit: Callable[[list[Line]], int]) -> tuple[int, int]:
    """Known headers decide; failing those, how many lines are equally wide."""
    try:
        lines = list(islice(_lines(_records(text, separator, strict=False)), limits.SPARE_ROWS))
    except csv.Error:
        return -1, 0
    widths = Counter(len(line.cells) for line in lines if len(line.cells) > 1)
    return fit(lines), max(widths.values(), default=0)
