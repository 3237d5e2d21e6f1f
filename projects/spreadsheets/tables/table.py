"""From a file's bytes to its rows and problems."""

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
from projects.spreadsheets.tables import completeness, layout
from projects.spreadsheets.tables.column_reader import ColumnReader
from projects.spreadsheets.tables.columns import assign_columns, mappable_fields
from projects.spreadsheets.tables.headers import Headers
from projects.spreadsheets.tables.plausibility import implausible
from projects.spreadsheets.tables.ragged_rows import check_widths
from projects.spreadsheets.tables.rows import read_rows

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read_table(content: bytes, filename: str, kind: str, **options: Any) -> Reading:
    """Read a CSV, TSV or XLSX file of one of the kinds in `FIELDS`.

    The keyword arguments are the fields of `Options`. Bad content never raises: it is reported
    in the reading's problems. The content decides the format, whatever the file's name says.
    """
    chosen = Options(**options)
    headers = Headers(kind, chosen)
    reading = Reading(kind, filename, fields=mappable_fields(headers))
    try:
        grid = _open(content, headers, chosen)
        reading.sheets, reading.sheet = grid.sheets, grid.sheet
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
    if content.startswith(_ZIP):
        from projects.spreadsheets.formats.workbook import read_workbook

        return read_workbook(content, headers.kind, options.sheet, fit)
    if content.startswith(_OLD_OFFICE):
        message = _("This is an old XLS file, or has a password. Save it as XLSX, without one.")
        raise refusal(message)
    text = decode(content, options.encoding, options.currency)
    return read_delimited(text, headers.kind, options.separator, fit)


def _read_grid(grid: Grid, headers: Headers, options: Options, reading: Reading) -> None:
    place = layout.find_header(grid.lines, headers, options.header_row)
    above, header, below = grid.lines[:place], grid.lines[place], grid.lines[place + 1 :]
    reading.warnings += [found for found in grid.warnings if (found.row or 0) > header.number]
    assign_columns(header, below, headers, reading)
    completeness.check_columns(reading, header.number, options)
    listing_place = len(reading.warnings)
    lines = layout.table_rows(above, header, below, reading)
    if len(lines) > limits.MOST_ROWS[reading.kind]:
        raise limits.too_many_rows(reading.kind)
    if not lines:
        if reading.kind in ("old", "new", "values"):
            raise refusal(_("There are no rows under the headers."), header.number)
        reading.warnings.append(FileProblem(None, None, _("There are no rows under the headers.")))
    reading.rows = read_rows(ColumnReader(lines, grid.separator, options, reading), headers)
    if reading.kind in ("old", "new"):
        reading.problems += completeness.missing_characteristics(reading, header.number, options)
    if ignored := [column.header for column in reading.columns if not column.field]:
        reading.warnings.insert(listing_place, ignored_columns(ignored))
    if grid.separator and lines:
        check_widths(header, lines, reading)
    if reading.kind not in ("comparisons", "shortlists"):
        reading.problems += completeness.repeated_names(reading)
    reading.problems += completeness.repeated_pins(reading)
    if reading.kind == "values":
        completeness.check_old_values(reading, header.number)
    reading.warnings += implausible(reading)
