"""Which of a workbook's sheets hold the table. One that might is never dropped without a word."""

from collections.abc import Callable
from itertools import islice

from config.i18n.wording import gettext as _
from projects.spreadsheets import limits
from projects.spreadsheets.cells.text import fold, shorten
from projects.spreadsheets.formats.grid import Grid, Line, Looks, Sheet
from projects.spreadsheets.options import EVERY_SHEET
from projects.spreadsheets.problems import FileProblem, Remedy, listed
from projects.spreadsheets.tables.place_names import building_named, is_a_side_sheet, sheet_kinds

# Fewer known headers than this are a cover sheet's chance words.
_LEAST_FIT = 2
_SHEETS_OFFERED = 8


def choose_sheets(
    sheets: list[Sheet], kind: str, wanted: str | None, fit: Callable[[list[Line]], int], book: Grid
) -> list[Sheet]:
    """What is unclear goes into the book's problems, and the likeliest sheet is then shown."""
    if wanted and wanted != EVERY_SHEET:
        named = [sheet for sheet in sheets if sheet.title == wanted]
        named = named or [sheet for sheet in sheets if fold(sheet.title) == fold(wanted)]
        if len(named) != 1:
            message = _("There is no sheet “%(sheet)s”. Choose one of: %(sheets)s.")
            book.problems.append(_question(message, named or sheets, kind, wanted))
        return named[:1]
    likely, passed_over = _likely_sheets(sheets, kind, fit)
    if passed_over:
        message = _("These sheets have a table too, and were not read: %(sheets)s.")
        titles = listed(sheet.title for sheet in passed_over)
        book.warnings.append(FileProblem(None, None, message % {"sheets": titles}))
    if unread := _other_buildings(sheets, likely, passed_over, kind):
        message = _("These sheets are named like buildings, but were not read: %(sheets)s.")
        book.warnings.append(FileProblem(None, None, message % {"sheets": listed(unread)}))
    can_join = kind in ("old", "new", "answers")
    # Beside "Old building", a sheet "Tower A" is as likely to hold the new apartments.
    are_buildings = all(building_named(sheet.title, bare=True) for sheet in likely)
    are_alike = len({kind in sheet_kinds(sheet.title) for sheet in likely}) == 1
    if len(likely) == 1 or (likely and can_join and (wanted or (are_buildings and are_alike))):
        return likely
    message = _("It is not clear which sheet to read. Choose one of: %(sheets)s.")
    book.problems.append(
        _question(message, likely or sheets, kind, offers_all=can_join and bool(likely))
    )
    return likely[:1]


def _likely_sheets(
    sheets: list[Sheet], kind: str, fit: Callable[[list[Line]], int]
) -> tuple[list[Sheet], list[Sheet]]:
    """The visible sheets that could hold the table, and those that their names rule out."""
    visible = [sheet for sheet in sheets if sheet.is_visible]
    if len(visible) <= 1:
        return visible, []
    fits = {}
    for sheet in visible:
        if head := list(islice(sheet.read(Looks()), limits.SPARE_ROWS)):
            fits[sheet] = fit(head)
    best = max(fits.values(), default=0)
    fitting = [sheet for sheet, score in fits.items() if score >= max(_LEAST_FIT, min(best, 3))]
    named = [sheet for sheet in fits if sheet_kinds(sheet.title) == [kind]]
    if both := [sheet for sheet in named if sheet in fitting]:
        rivals = [s for s in fitting if not sheet_kinds(s.title) and fits[s] * 2 > fits[both[0]]]
        likely = both + rivals if kind in ("old", "new") else both
    elif named:
        return named + fitting, []
    else:
        unclaimed = [sheet for sheet in fitting if not sheet_kinds(sheet.title)]
        are_buildings = unclaimed and all(building_named(s.title, bare=True) for s in unclaimed)
        likely = unclaimed if are_buildings else fitting or list(fits) or visible[:1]
    aside = [sheet for sheet in likely if is_a_side_sheet(sheet.title) and sheet in fitting]
    if len(aside) == len(likely):
        return likely, []
    return [sheet for sheet in likely if sheet not in aside], aside


def _other_buildings(
    sheets: list[Sheet], likely: list[Sheet], told: list[Sheet], kind: str
) -> list[str]:
    """The buildings whose sheets are hidden, or have no headers that are known."""
    if kind not in ("old", "new") or not any(building_named(sheet.title) for sheet in likely):
        return []
    titles = (sheet.title for sheet in sheets if sheet not in likely and sheet not in told)
    return [t for t in titles if building_named(t) and sheet_kinds(t) in ([], [kind])]


def _question(
    message: str,
    sheets: list[Sheet],
    kind: str,
    wanted: str | None = None,
    offers_all: bool = False,
) -> FileProblem:
    remedies = [Remedy(_("Read them all, as one table"), {"sheet": EVERY_SHEET}, kind)] * offers_all
    remedies += [
        Remedy(
            _("Read only “%(sheet)s”") % {"sheet": shorten(sheet.title)},
            {"sheet": sheet.title},
            kind,
        )
        for sheet in sheets[:_SHEETS_OFFERED]
    ]
    text = message % {"sheet": wanted, "sheets": listed(sheet.title for sheet in sheets)}
    return FileProblem(None, None, text, remedies=tuple(remedies))
