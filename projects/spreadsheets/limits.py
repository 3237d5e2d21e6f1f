"""How large a file may be."""

from config.i18n.wording import gettext as _
from projects.spreadsheets.problems import BadInput, refusal

MEGABYTE = 1024 * 1024
MOST_BYTES = 20 * MEGABYTE
# A table of values grows with the square of the owners, and is never uploaded.
MOST_VALUES_BYTES = 100 * MEGABYTE
MOST_UNPACKED_BYTES = 100 * MEGABYTE
MOST_ROWS = {"old": 5_000, "new": 10_000, "answers": 5_000, "values": 5_000}
MOST_ROWS |= {"shortlists": MOST_ROWS["old"], "comparisons": 20 * MOST_ROWS["answers"]}
MOST_CHARACTERISTICS = 100
MOST_SHEETS = 100
# Of a workbook's XML. Excel itself allows 65,490 styles, of a few elements each.
MOST_STYLE_ELEMENTS = 600_000
MOST_MERGES = 100_000
_MOST_ELEMENTS = 3_000_000
# Titles, notes and totals; also how far down the header is looked for.
SPARE_ROWS = 50
LONGEST_ID = 64
LONGEST_TEXT = 200

_MOST_COLUMNS = 500
_MOST_VALUES_COLUMNS = MOST_ROWS["old"] + MOST_ROWS["new"] + _MOST_COLUMNS


def most_bytes(kind: str) -> int:
    return MOST_VALUES_BYTES if kind == "values" else MOST_BYTES


def most_columns(kind: str) -> int:
    return _MOST_VALUES_COLUMNS if kind == "values" else _MOST_COLUMNS


def most_elements(kind: str) -> int:
    """Enough for the most rows with a hundred characteristics, and parsed in a few seconds."""
    return _MOST_ELEMENTS * (3 if kind == "values" else 1)


def check_sheets(count: int) -> None:
    if count > MOST_SHEETS:
        message = _("The workbook has more sheets than the limit of %(limit)s.")
        raise refusal(message % {"limit": MOST_SHEETS})


def too_many_merges() -> BadInput:
    return refusal(_("The sheet has too many merged cells. Unmerge them."))


def check_size(size: int, kind: str) -> None:
    if size > most_bytes(kind):
        message = _("The file is larger than the limit of %(limit)s MB.")
        raise refusal(message % {"limit": most_bytes(kind) // MEGABYTE})


def too_many_rows(kind: str) -> BadInput:
    message = _("The table has more rows than the limit of %(limit)s.")
    return refusal(message % {"limit": f"{MOST_ROWS[kind]:,}"})


def too_many_columns(kind: str, row: int) -> BadInput:
    message = _("The table has more columns than the limit of %(limit)s.")
    return refusal(message % {"limit": f"{most_columns(kind):,}"}, row)
