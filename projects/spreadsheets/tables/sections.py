"""A table in several parts: a sheet for each building, or a heading before each one's rows."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.units import units_in
from projects.spreadsheets.formats.grid import Grid, Line
from projects.spreadsheets.problems import FileProblem, listed
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables import layout
from projects.spreadsheets.tables.header_rows import split_at_header, with_row_names
from projects.spreadsheets.tables.headers import Headers, header_key
from projects.spreadsheets.tables.place_names import building_named, names_a_floor

_LEAST_CELLS = 3


class Section(NamedTuple):
    sheet: str
    above: list[Line]
    header: Line
    below: list[Line]


@dataclass
class Table:
    """Every section's cells stand under the one header."""

    header: Line
    sections: list[Section]
    hidden_columns: set[int] = field(default_factory=set)
    filtered: bool = False

    @property
    def lines(self) -> list[Line]:
        return [line for section in self.sections for line in section.below]


def find_table(grid: Grid, headers: Headers, header_row: int | None) -> Table:
    first = _section(grid, headers, header_row, bool(grid.further))
    header = first.header._replace(cells=list(first.header.cells))
    table = Table(header, [first], set(grid.looks.hidden_columns), grid.looks.filtered)
    for sheet in filter(lambda sheet: sheet.lines, grid.further):
        _align(_section(sheet, headers, header_row, True), sheet, table, headers)
    return table


def data_lines(table: Table, reading: Reading) -> list[Line]:
    """The lines that are data, without each section's totals and notes."""
    lines = []
    for sheet, above, header, below in table.sections:
        lines += layout.table_rows(above, header, below, reading)
        lacking = [c.header for c in reading.columns if c.field and not header.cell(c.index)]
        if lacking and len(table.sections) > 1:
            message = _("The sheet “%(sheet)s” lacks these columns: %(columns)s.")
            text = message % {"sheet": sheet, "columns": listed(lacking)}
            reading.warnings.append(FileProblem(None, None, text))
    return lines


def _section(grid: Grid, headers: Headers, header_row: int | None, is_one_of_many: bool) -> Section:
    place = layout.find_header(grid.lines, headers, header_row)
    above, header, below = split_at_header(grid.lines, place, headers)
    if grid.separator:
        header = with_row_names(header, below, headers)
    title = grid.sheet or ""
    building = (building_named(title, bare=True) or title) if is_one_of_many else ""
    if headers.kind in ("old", "new"):
        below = _under_headings(above, below, building)
    return Section(title, above, header, below)


def _under_headings(above: list[Line], below: list[Line], building: str) -> list[Line]:
    """The lines with their buildings, and without headings such as "Building B"."""
    headings = {
        line.number: name
        for line, following in pairwise(below)
        if (name := _heading(line)) and sum(map(bool, following.cells)) >= _LEAST_CELLS
    }
    if headings and above:
        building = _heading(above[-1]) or building
    lines = []
    for line in below:
        building = headings.get(line.number, building)
        if line.number not in headings and not _is_a_floor_heading(line):
            lines.append(line._replace(building=building) if building else line)
    return lines


def _heading(line: Line) -> str:
    filled = [cell for cell in line.cells if cell]
    return building_named(filled[0]) if len(filled) == 1 else ""


def _is_a_floor_heading(line: Line) -> bool:
    filled = [cell for cell in line.cells if cell]
    return len(filled) == 1 and names_a_floor(filled[0])


def _align(section: Section, grid: Grid, table: Table, headers: Headers) -> None:
    """Add a sheet to the table. Its columns may be spelt otherwise, or stand in another order."""
    titles = table.header.cells
    width = max(len(line.cells) for line in (section.header, *section.below))
    titles += [""] * (max(len(line.cells) for line in (table.header, *table.lines)) - len(titles))
    places = {key: index for index, key in enumerate(_keys(titles, headers))}
    own = [section.header.cell(index) for index in range(width)]
    source = {}
    for index, key in enumerate(_keys(own, headers)):
        if key not in places:
            places[key] = len(titles)
            titles.append(own[index])
        source[places[key]] = index

    def moved(line: Line) -> Line:
        cells = [line.cell(source[at]) if at in source else "" for at in range(len(titles))]
        return line._replace(cells=cells)

    table.sections.append(
        section._replace(header=moved(section.header), below=list(map(moved, section.below)))
    )
    table.hidden_columns |= {
        at for at, index in source.items() if index in grid.looks.hidden_columns
    }
    table.filtered |= grid.looks.filtered


def _keys(titles: list[str], headers: Headers) -> list[tuple[Any, int]]:
    """What a column has in common with its counterpart on another sheet."""
    seen: Counter[Any] = Counter()
    keys = []
    for title in titles:
        name: Any = header_key(title)
        if (found := headers.match(title)) and found.field:
            units = units_in(title, headers.currency)
            is_foreign = units.is_foreign(headers.currency)
            name = (
                found.field,
                units.scale,
                units.area == "sqft",
                is_foreign,
                units.vat == "without",
            )
        seen[name] += 1
        keys.append((name, seen[name]))
    return keys
