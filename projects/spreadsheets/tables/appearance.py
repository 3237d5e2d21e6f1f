"""What a person sees in the sheet, and its values do not show: struck and hidden cells."""

from config.i18n.wording import gettext as _
from projects.spreadsheets.formats.grid import Line
from projects.spreadsheets.options import Options
from projects.spreadsheets.problems import FileProblem, Remedy
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables.fields import naming_field
from projects.spreadsheets.tables.headers import Headers, header_key
from projects.spreadsheets.tables.sections import Table
from projects.spreadsheets.tables.suggestions import read_as


def lines_in_force(
    lines: list[Line], table: Table, options: Options, reading: Reading
) -> list[Line]:
    """Until she has chosen, struck and hidden rows stay, so that no later check misses them."""
    naming = naming_field(reading.kind)
    name_at = next((column.index for column in reading.columns if column.field == naming), -1)
    # A filter hides rows only for the moment, and a sheet with no visible row shows no intent.
    is_by_hand = not table.filtered and not all(line.is_hidden for line in lines)
    kept = []
    for line in lines:
        struck = [i for i, cell in enumerate(line.cells) if getattr(cell, "is_struck", False)]
        if name_at in struck or 2 * len(struck) > sum(map(bool, line.cells)):
            if not _keeps(line, "struck", options.struck, reading):
                continue
        elif struck and options.struck != "keep":
            reading.problems += _struck_cells(line, struck, reading)
        if line.is_hidden and not _keeps(
            line, "hidden", options.hidden or (None if is_by_hand else "keep"), reading
        ):
            continue
        kept.append(line)
    return kept


def check_hidden_columns(table: Table, headers: Headers, reading: Reading) -> None:
    """A hidden column is often last year's, so it never beats a visible one unasked."""
    for column in reading.columns:
        if column.index not in table.hidden_columns or not column.field:
            continue
        if header_key(column.header) in headers.mapping:
            continue
        rivals = [
            other
            for other in reading.columns
            if not other.field and other.index not in table.hidden_columns
            if headers.mapping.get(header_key(other.header)) is None
            if column.field
            in (other.suggestion, getattr(headers.match(other.header), "field", None))
        ]
        if not rivals:
            message = _("This column is hidden in the sheet. It was read like the others.")
            reading.warnings.append(FileProblem(None, column.header, message))
        elif not any(problem.column == rivals[0].header for problem in reading.problems):
            message = _(
                "This column is hidden in the sheet, while “%(other)s” shows. Which counts?"
            )
            remedies = tuple(read_as(each, column.field, reading) for each in (*rivals, column))
            text = message % {"other": rivals[0].header}
            reading.problems.append(
                FileProblem(table.header.number, column.header, text, remedies=remedies)
            )


def _keeps(line: Line, option: str, chosen: str | None, reading: Reading) -> bool:
    question, left_out, was_read = {
        "struck": (
            _("This row is struck through. Does it still count?"),
            _("This row is struck through, and was left out."),
            _("This row is struck through. It was read like the others."),
        ),
        "hidden": (
            _("This row is hidden in the sheet. Does it still count?"),
            _("This row is hidden in the sheet, and was left out."),
            _("This row is hidden in the sheet. It was read like the others."),
        ),
    }[option]
    if chosen:
        message = left_out if chosen == "omit" else was_read
        reading.warnings.append(FileProblem(line.number, None, message))
    else:
        remedies = (
            Remedy(_("Leave such rows out"), {option: "omit"}),
            Remedy(_("Read them like the others"), {option: "keep"}),
        )
        reading.problems.append(FileProblem(line.number, None, question, remedies=remedies))
    return chosen != "omit"


def _struck_cells(line: Line, struck: list[int], reading: Reading) -> list[FileProblem]:
    message = _("This cell is struck through. Type the value that counts.")
    remedies = (Remedy(_("Read struck cells like the others"), {"struck": "keep"}),)
    return [
        FileProblem(line.number, column.header, message, remedies=remedies)
        for column in reading.columns
        if column.field and column.index in struck
    ]
