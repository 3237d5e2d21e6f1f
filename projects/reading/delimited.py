"""CSV and TSV text, with whichever separator it uses."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from config.wording import gettext as _
from projects.reading import limits
from projects.reading.grid import Grid, Line, within_limits
from projects.reading.problems import BadInput, Problem, refusal
from projects.reading.text import clean

SEPARATORS = (",", ";", "\t", "|")

_DECLARED = re.compile(r'"?sep=([^\r\n])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_SAMPLE = 500_000
# The two ways of telling a spreadsheet that a cell is text: ="007" and '=text.
_AS_TEXT = re.compile(r"""="([0-9][0-9 ./-]*)"|'('*[=+\-@].*)""", re.DOTALL)


def read_delimited(
    text: str, kind: str, separator: str | None, fit: Callable[[list[Line]], int]
) -> Grid:
    """`fit` says how well a table's first lines suit the kind of file."""
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], separator or declared[1]
    if text.lstrip()[:1] in ("<", "{") or text.startswith("%PDF"):
        raise refusal(_("This is not a CSV, TSV or XLSX file. Save the table as one of those."))
    separator = separator or max(SEPARATORS, key=lambda s: _merit(text[:_SAMPLE], s, fit))
    try:
        lines = within_limits(_lines(text, separator, strict=True), kind)
    except csv.Error:
        lines = _despite_stray_quotes(text, separator, kind)
    return Grid(lines, separator, problems=list(_swallowed_rows(lines, separator)))


def _lines(text: str, separator: str, strict: bool = False) -> Iterator[Line]:
    source = io.StringIO(text, newline="")
    records = csv.reader(source, delimiter=separator, skipinitialspace=True, strict=strict)
    for number, record in enumerate(records, start=1):
        if any(record) and any(cells := [_unwrapped(clean(cell)) for cell in record]):
            yield Line(number, cells)


def _unwrapped(cell: str) -> str:
    if cell.startswith(("=", "'")) and (found := _AS_TEXT.fullmatch(cell)):
        return found[1] or found[2]
    return cell


def _merit(text: str, separator: str, fit: Callable[[list[Line]], int]) -> tuple[int, int]:
    """Known headers decide; failing those, how many lines are equally wide."""
    try:
        lines = list(islice(_lines(text, separator), limits.SPARE_ROWS))
    except csv.Error:
        return -1, 0
    widths = Counter(len(line.cells) for line in lines if len(line.cells) > 1)
    return fit(lines), max(widths.values(), default=0)


def _despite_stray_quotes(text: str, separator: str, kind: str) -> list[Line]:
    """A stray quotation mark does no harm unless it runs on into the next line."""
    last = 0

    def checked() -> Iterator[Line]:
        nonlocal last
        for line in _lines(text, separator):
            if any("\n" in cell for cell in line.cells):
                raise _open_quote(line.number)
            last = line.number
            yield line

    try:
        return within_limits(checked(), kind)
    except csv.Error:
        message = _("A cell is far too long. Look for a quotation mark that is never closed.")
        raise refusal(message, last + 1) from None


def _open_quote(row: int) -> BadInput:
    message = _("A quotation mark is not closed, so the rows after it run together. Remove it.")
    return refusal(message, row)


def _swallowed_rows(lines: list[Line], separator: str) -> Iterator[Problem]:
    """Two stray quotation marks make one well-formed cell of all the rows between them."""
    for line in lines:
        for cell in line.cells:
            if "\n" in cell:
                fields = [part for part in cell.split(separator)[1:] if not part.startswith(" ")]
                if len(fields) >= max(2, len(line.cells) - 1):
                    yield from _open_quote(line.number).problems
