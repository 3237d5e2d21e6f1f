"""Where the table is in its sheet: under which header, and without which totals and notes."""

import math
import re
from itertools import islice

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.cells.numbers import DIGITS, meanings
from projects.spreadsheets.cells.text import fold, simplify
from projects.spreadsheets.formats.grid import Line
from projects.spreadsheets.problems import FileProblem, refusal
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables.fields import naming_field
from projects.spreadsheets.tables.headers import Headers, header_key

_NUMBER = re.compile(r"[-+]?[0-9][0-9.,]*%?")
_TOTAL = re.compile(
    r'(?:(?:grand |sub-? ?)?totals?|sum|סה"?כ|סך הכו?ל|סיכום|ממוצע|average|avg)(?P<rest>[ :(].*)?'
)
# Enough of a line to tell a header, even in a table of values with thousands of columns.
_CELLS_JUDGED = 200


def header_fit(line: Line, headers: Headers) -> int:
    """How many fields the line names, less its numbers, which a header does not have."""
    cells = [cell for cell in line.cells if cell][:_CELLS_JUDGED]
    numbers = [cell for cell in cells if _NUMBER.fullmatch(cell)]
    named = {found.field for cell in {*cells} - {*numbers} if (found := headers.match(cell))}
    return len(named) - len(numbers)


def best_fit(lines: list[Line], headers: Headers) -> int:
    return max([0, *(header_fit(line, headers) for line in lines[: limits.SPARE_ROWS])])


def find_header(lines: list[Line], headers: Headers, header_row: int | None) -> int:
    """The header's place among the lines."""
    if header_row is not None:
        for place, line in enumerate(lines):
            if line.number == header_row:
                return place
        raise refusal(_("This row is empty, so it cannot hold the headers."), header_row)
    head = lines[: limits.SPARE_ROWS]
    widths = [sum(map(bool, line.cells)) for line in head]
    wide = [place for place, width in enumerate(widths) if 2 * width > max(widths)]
    fits = [header_fit(line, headers) for line in head]
    if max(fits) > 1:
        best = fits.index(max(fits))
        # A second table with more columns must not hide the rows of the first.
        first = [_opening(line) for line in head].index(_opening(head[best]))
        return first if any(map(_holds_numbers, head[first:best])) else best
    return next((place for place in wide if fits[place] > 0), wide[0])


def table_rows(above: list[Line], header: Line, below: list[Line], reading: Reading) -> list[Line]:
    """The lines that are data. Each other line that could be taken for data gets a warning."""
    naming = naming_field(reading.kind)
    name_at = next((column.index for column in reading.columns if column.field == naming), None)
    for line in above:
        if _holds_numbers(line):
            message = _("A row above the headers was left out.")
            reading.warnings.append(FileProblem(line.number, None, message))
    rows = list(below)
    left_out = []
    while len(rows) > 1 and _is_note(rows[-1], rows[-2], reading):
        left_out.append((rows.pop(), _("A note under the table was left out.")))
    if len(rows) > 2 and name_at is not None and _sums_the_rest(rows, name_at, reading):
        left_out.append((rows.pop(), _("A row of totals was left out.")))
    titles = _opening(header)
    kept = []
    for line in rows:
        if _is_labelled_total(line, name_at, naming):
            left_out.append((line, _("A row of totals was left out.")))
        elif _opening(line) == titles and _keys(line) != _keys(header):
            message = _("These headers differ from those in row %(row)s. Make the two tables one.")
            reading.problems.append(
                FileProblem(line.number, None, message % {"row": header.number})
            )
            break
        elif _opening(line) == titles:
            message = _(
                "A row that repeats the headers was left out. Check that this is one table."
            )
            left_out.append((line, message))
        else:
            kept.append(line)
    reading.warnings += [FileProblem(line.number, None, message) for line, message in left_out]
    return kept


def _is_note(line: Line, previous: Line, reading: Reading) -> bool:
    """A sentence on its own. An id on its own is a row whose other cells are missing."""
    filled = [cell for cell in line.cells if cell]
    if len(filled) != 1 or len(reading.columns) < 2:
        return False
    words = len(filled[0].split())
    if filled[0].startswith(("*", "# ")) or words > 3:
        return True
    return words > 1 and (line.number > previous.number + 1 or ":" in filled[0])


def _opening(line: Line) -> list[str]:
    return [header_key(cell) for cell in islice(filter(None, line.cells), 3)]


def _keys(line: Line) -> dict[int, str]:
    return {index: header_key(cell) for index, cell in enumerate(line.cells) if cell}


def _holds_numbers(line: Line) -> bool:
    return sum(1 for cell in line.cells if _NUMBER.fullmatch(cell)) > 2


def _is_labelled_total(line: Line, name_at: int | None, naming: str) -> bool:
    name = "" if name_at is None else line.cell(name_at)
    found = _TOTAL.fullmatch(simplify(name or next(filter(None, line.cells))))
    # "Total building A" is no apartment, but "Total Homes Ltd" may be an owner.
    return bool(found and (naming == "id" or not name or not fold(found["rest"] or "")))


def _sums_the_rest(rows: list[Line], name_at: int, reading: Reading) -> bool:
    """Whether the last row has no id, and its area or price is the sum of those above."""
    if rows[-1].cell(name_at):
        return False
    for column in reading.columns:
        if column.field in ("area", "price"):
            *parts, total = (_roughly(row.cell(column.index)) for row in rows)
            if total and math.isclose(sum(parts), total, rel_tol=1e-6):
                return True
    return False


def _roughly(cell: str) -> float:
    found = DIGITS.search(cell[: limits.LONGEST_ID])
    return float(next(iter(meanings(found[0]).values()), 0)) if found else 0.0
