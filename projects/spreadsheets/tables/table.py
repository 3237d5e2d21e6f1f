"""From a file's bytes to its rows and problems."""

from dataclasses import replace
from functools import partial
from typing import Any

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.cells.text import shorten
from projects.spreadsheets.formats.decoding import decode
from projects.spreadsheets.formats.delimited import read_delimited
from projects.spreadsheets.formats.grid import Grid
from projects.spreadsheets.options import Options
from projects.spreadsheets.problems import BadInput, FileProblem, refusal
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables import appearance, completeness, layout
from projects.spreadsheets.tables.co_owners import join_co_owners
from projects.spreadsheets.tables.column_reader import ColumnReader
from projects.spreadsheets.tables.columns import assign_columns, mappable_fields
from projects.spreadsheets.tables.headers import Headers
from projects.spreadsheets.tables.plausibility import ids_like_dates, implausible, tiny_prices
from projects.spreadsheets.tables.ragged_rows import check_widths
from projects.spreadsheets.tables.rows import read_rows
from projects.spreadsheets.tables.scales import set_conversions
from projects.spreadsheets.tables.sections import data_lines, find_table
from projects.spreadsheets.tables.suggestions import read_as, suggest

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read_table(content: bytes, filename: str, kind: str, **options: Any) -> Reading:
    """Read a workbook or a text file of one of the kinds in `FIELDS`.

    The keyword arguments are the fields of `Options`. Bad content never raises: it is reported
    in the reading's problems. The content decides the format, whatever the file's name says.
    """
    chosen = Options(**options).for_kind(kind)
    headers = Headers(kind, chosen)
    reading = Reading(kind, filename, fields=mappable_fields(headers))
    try:
        grid = _open(content, headers, chosen)
        reading.sheets, reading.sheet = grid.sheets, grid.sheet
        reading.sheets_read = [each.sheet for each in (grid, *grid.further) if each.sheet]
        reading.problems += grid.problems
        if grid.lines:
            _read_grid(grid, headers, chosen, reading)
        elif not grid.problems:
            raise refusal(_("The file is empty."))
    except BadInput as error:
        reading.problems += error.problems
    places = {column.header: column.index for column in reading.columns}
    for found in (reading.problems, reading.warnings):
        found.sort(key=lambda problem: (problem.row or 0, places.get(problem.column or "", -1)))
    return reading


def ignored_columns(headers: list[str]) -> FileProblem:
    message = _("These columns were ignored: %(columns)s.")
    return FileProblem(None, None, message % {"columns": ", ".join(map(shorten, headers))})


def _open(content: bytes, headers: Headers, options: Options) -> Grid:
    limits.check_size(len(content), headers.kind)
    fit = partial(layout.best_fit, headers=headers)
    if content.startswith((_ZIP, _OLD_OFFICE)):
        from projects.spreadsheets.formats.workbook import read_workbook

        return read_workbook(content, headers.kind, options.sheet, fit)
    text = decode(content, options.encoding, options.currency)
    return read_delimited(text, headers.kind, options.separator, fit)


def _read_grid(grid: Grid, headers: Headers, options: Options, reading: Reading) -> None:
    table = find_table(grid, headers, options.header_row)
    header, below = table.header, table.lines
    numbers = {None, *(line.number for line in below)}
    reading.warnings += [found for found in grid.warnings if found.row in numbers]
    assign_columns(header, below, headers, reading)
    completeness.check_columns(reading, header.number, options)
    listing_place = len(reading.warnings)
    lines = appearance.lines_in_force(data_lines(table, reading), table, options, reading)
    if reading.kind == "old":
        lines = join_co_owners(lines, options, reading)
    if len(lines) > limits.MOST_ROWS[reading.kind]:
        raise limits.too_many_rows(reading.kind)
    if not lines:
        if reading.kind in ("old", "new", "values"):
            raise refusal(_("There are no rows under the headers."), header.number)
        reading.warnings.append(FileProblem(None, None, _("There are no rows under the headers.")))
    reader = ColumnReader(lines, grid.separator, options, reading)
    set_conversions(table, reader)
    reading.rows = read_rows(reader, headers)
    if grid.separator and lines:
        check_widths(header, lines, reading)
    _check_as_a_whole(reading, header.number, options)
    suggest(lines, headers, reading, table.hidden_columns)
    if ignored := [column for column in reading.columns if not column.field]:
        listing = ignored_columns([column.header for column in ignored])
        remedies = tuple(read_as(c, c.suggestion, reading) for c in ignored if c.suggestion)
        reading.warnings.insert(listing_place, replace(listing, remedies=remedies))
    appearance.check_hidden_columns(table, headers, reading)


def _check_as_a_whole(reading: Reading, header_row: int, options: Options) -> None:
    if reading.kind in ("old", "new"):
        reading.problems += completeness.missing_characteristics(reading, header_row, options)
        reading.problems += ids_like_dates(reading)
        reading.warnings += tiny_prices(reading, reading.settled_units) if options.details else ()
    if reading.kind not in ("comparisons", "shortlists"):
        reading.problems += completeness.repeated_names(reading)
    reading.problems += completeness.repeated_pins(reading)
    if reading.kind == "values":
        completeness.check_old_values(reading, header_row)
    reading.warnings += implausible(reading)
