"""Where the table is in its sheet: under which header, and without which totals and notes."""

import math
import re
from collections.abc import Callable
from itertools import islice
from statistics import pstdev, stdev

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.cells.numbers import roughly
from projects.spreadsheets.cells.text import fold, folded, simplify
from projects.spreadsheets.formats.grid import Line
from projects.spreadsheets.problems import FileProblem, place_of, refusal
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables.fields import naming_field
from projects.spreadsheets.tables.headers import Headers, Rank, header_key

_NUMBER = re.compile(r"[-+]?[0-9][0-9.,]*%?")
_TOTAL = re.compile(
    r"(?:(?:grand |sub-? ?)?totals?|sum|summary|overall|count|"
    r"(?:weighted )?(?:averages?|avg|means?)|"
    r"median|minimum|maximum|(?:std|st)\.? ?dev|std|standard deviation|variance|"
    r"all owners|שונות|"
    r'סה"?כ|סך(?: הכו?ל)?|סכום|סיכום|ממוצע(?:ים)?|חציון|מינימום|מקסימום|סטיית תקן|כל הבעלים)'
    r"\.?(?P<rest>[ :(].*)?"
)
_TOTAL_LAST = re.compile(r'.+ (?:(?:sub-? ?)?totals?|סה"?כ|(?P<mean>average|mean|median|ממוצע)):?')
# After "Mean", these still name no owner.
_OF_EVERYONE = folded(
    "|value|values|valuation|valuations|answer|answers|price|score|all|of all|all owners|owners|"
    "of owners|of all owners|per apartment|כללי|הכל|משוקלל|דיירים|הדיירים|בעלים|הבעלים|לדירה|"
    "תשובות|התשובות"
)
_NOTE = re.compile(r"notes?|remarks?|e ?& ?oe\.?|הערות|ט[.\"]?ל[.\"]?ח\.?|.+:|[0-9][.)] \D.*")
# What a row with one of these labels may hold. Spreadsheets have two standard deviations.
_STATISTICS: dict[str, Callable[[list[float]], list[float]]] = {
    "max": lambda column: [max(column)],
    "min": lambda column: [min(column)],
    "range": lambda column: [max(column) - min(column)],
    "sd": lambda column: [stdev(column), pstdev(column)],
}
# Enough of a line to tell a header, even in a table of values with thousands of columns.
_CELLS_JUDGED = 200
_MAPPED_WEIGHT = 3


def header_fit(line: Line, headers: Headers) -> int:
    """How many fields the line names, less its numbers, which a header does not have."""
    cells = [cell for cell in line.cells if cell][:_CELLS_JUDGED]
    numbers = [cell for cell in cells if _NUMBER.fullmatch(cell)]
    matches = [found for cell in {*cells} - {*numbers} if (found := headers.match(cell))]
    # A header that she has mapped is one for certain.
    mapped = _MAPPED_WEIGHT * any(found.rank == Rank.MAPPED for found in matches)
    return len({found.field for found in matches}) + mapped - len(numbers)


def best_fit(lines: list[Line], headers: Headers) -> int:
    return max([0, *(header_fit(line, headers) for line in lines[: limits.SPARE_ROWS])])


def find_header(lines: list[Line], headers: Headers, header_row: int | None) -> int:
    """The header's place among the lines."""
    if header_row is not None:
        for place, line in enumerate(lines):
            if place_of(line.number)["row"] == header_row:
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
    totals = {line.number for line in _statistics(rows, name_at)} | _subtotals(rows, reading)
    people = {column.index for column in reading.columns if column.field in ("owner", "name")}
    kept = []
    for line in rows:
        if line.number in totals or _is_labelled_total(line, name_at, naming, people):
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
    if len(reading.columns) < 2:
        return False
    first = simplify(filled[0])
    if len(filled) > 1:  # Such as "Prepared by:" and a name.
        is_a_label = first.endswith(":") and not _TOTAL.fullmatch(first)
        return is_a_label and naming_field(reading.kind) == "id" and not _holds_numbers(line)
    words = len(filled[0].split())
    if filled[0].startswith(("*", "# ")) or words > 3 or _NOTE.fullmatch(first):
        return True
    return words > 1 and (line.number > previous.number + 1 or ":" in filled[0])


def _opening(line: Line) -> list[str]:
    return [header_key(cell) for cell in islice(filter(None, line.cells), 3)]


def _keys(line: Line) -> dict[int, str]:
    return {index: header_key(cell) for index, cell in enumerate(line.cells) if cell}


def _holds_numbers(line: Line) -> bool:
    return sum(1 for cell in line.cells if _NUMBER.fullmatch(cell)) > 2


def _is_labelled_total(line: Line, name_at: int | None, naming: str, people: set[int]) -> bool:
    name = "" if name_at is None else line.cell(name_at)
    at, first = next((index, cell) for index, cell in enumerate(line.cells) if cell)
    # The label may stand under "Building", with the count of apartments under the id.
    if naming == "id" and at not in people and _TOTAL.fullmatch(simplify(first)):
        return True
    if (last := _TOTAL_LAST.fullmatch(simplify(name or first))) and (
        naming == "id" or last["mean"]
    ):
        return True
    found = _TOTAL.fullmatch(simplify(name or first))
    # "Total building A" is no apartment, but "Total Homes Ltd" may be an owner.
    return bool(found and (naming == "id" or not name or fold(found["rest"] or "") in _OF_EVERYONE))


def _sums_the_rest(rows: list[Line], name_at: int, reading: Reading) -> bool:
    """Whether the last row's area or price is the sum of those above, and it is no apartment."""
    at = {column.field: column.index for column in reading.columns}

    def is_a_sum(name: str) -> bool:
        if name not in at:
            return False
        *parts, total = (roughly(row.cell(at[name])) for row in rows)
        return bool(total) and math.isclose(sum(parts), total, rel_tol=1e-6)

    label = rows[-1].cell(name_at)
    if not label:
        return is_a_sum("area") or is_a_sum("price")
    # A penthouse may be as large as two apartments, but it has a floor and a number.
    is_unfinished = "floor" in at and not rows[-1].cell(at["floor"])
    is_wordy = len(label) > 2 and not re.search("[0-9]", label) and is_a_sum("rooms")
    return is_a_sum("area") and is_a_sum("price") and (is_unfinished or is_wordy)


def _subtotals(rows: list[Line], reading: Reading) -> set[int]:
    """Rows with no id and no floor, whose area is the sum of the apartments since the last one."""
    at = {column.field: column.index for column in reading.columns}
    if not {"id", "floor", "area"} <= at.keys():
        return set()
    found, areas = set(), list[float]()
    for line in rows:
        area = roughly(line.cell(at["area"]))
        if line.cell(at["id"]) or line.cell(at["floor"]):
            areas.append(area)
        elif area:
            if len(areas) > 1 and math.isclose(sum(areas), area, rel_tol=1e-6):
                found.add(line.number)
            areas = []
    return found


def _statistics(rows: list[Line], name_at: int | None) -> list[Line]:
    """Max or SD can be a person too, so such a row must hold that statistic of the others."""
    if name_at is None:
        return []
    labelled = [line for line in rows if fold(line.cell(name_at)) in _STATISTICS]
    rest = [line for line in rows if fold(line.cell(name_at)) not in _STATISTICS]

    def holds_it(line: Line, index: int) -> bool:
        cell = line.cell(index)
        column = [_signed(row.cell(index)) for row in rest if row.cell(index)]
        if len(column) < 2:
            return all(_signed(cell) == other for other in column)
        decimals = re.search(r"[.,]([0-9]{1,2})%?$", cell)
        rounding = 0.5 / 10 ** len(decimals[1] if decimals else "")
        right = _STATISTICS[fold(line.cell(name_at))](column)
        return any(abs(_signed(cell) - each) <= rounding for each in right)

    return [
        line
        for line in labelled
        if (numeric := [index for index, cell in enumerate(line.cells) if _NUMBER.fullmatch(cell)])
        if len(rest) > 1 and all(holds_it(line, index) for index in numeric)
    ]


def _signed(cell: str) -> float:
    return -roughly(cell) if cell.startswith("-") else roughly(cell)
