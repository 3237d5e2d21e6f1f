"""A workbook's cell as text, with what its number format adds to its meaning."""

import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from openpyxl.styles.numbers import is_builtin, is_date_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.currencies import currencies_named
from projects.spreadsheets.cells.measures import became_a_date
from projects.spreadsheets.cells.text import clean, simplify
from projects.spreadsheets.cells.units import units_in
from projects.spreadsheets.formats.grid import StoredNumber, faulty_cell

_ESCAPED_CONTROL = re.compile(r"_x(00[01][0-9A-F])_")
_LONGEST_FORMAT = 255
_LITERAL = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].')
_SIGN = re.compile(r'\[\$([^\]-]+)|"([^"]+)"|([$€£₪¥])')


class _Format(NamedTuple):
    percent: bool
    fraction: bool
    currency: str
    digit_places: str
    scale: int | None
    in_square_feet: bool
    is_date: bool


def cell_text(value: object, is_error: bool, number_format: str) -> str:
    if value is None:
        return ""
    if is_error:
        reason = _("The cell holds the spreadsheet error %(error)s. Type its value.")
        return faulty_cell(str(value), reason % {"error": value})
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, _understand(number_format))
    if isinstance(value, date | datetime | time | timedelta):
        return stored_date(str(value))
    return clean(_ESCAPED_CONTROL.sub(lambda code: chr(int(code[1], 16)), str(value)))


def number_text(value: float, number_format: str, from_1904: bool) -> str:
    """A number as a workbook stores it, which a date's format makes a date."""
    style = _understand(number_format)
    if not style.is_date:
        return _number(value, style)
    try:
        return stored_date(str(from_excel(value, MAC_EPOCH if from_1904 else WINDOWS_EPOCH)))
    except (OverflowError, ValueError):
        return stored_date(str(value))


def stored_date(text: str) -> str:
    day = re.sub("[ T]00:00:00.*", "", text)
    return faulty_cell(day, str(became_a_date(day)))


def never_calculated(formula: str) -> str:
    reason = _(
        "The cell has a formula but no stored value. Open the workbook in a "
        "spreadsheet program and save it, or type the value."
    )
    return faulty_cell(f"={formula}", reason)


def _number(value: float, style: _Format) -> StoredNumber:
    # Spreadsheets keep 15 digits; any more are noise, as in 0.07 * 100.
    exact = Decimal(value if isinstance(value, int) else f"{value:.15g}")
    plain = f"{exact.scaleb(2):f}%" if style.percent else f"{exact:f}"
    cell = StoredNumber(f"{plain} {style.currency}".strip())
    cell.shown = "" if style.fraction and "." in plain else _padded(plain, style.digit_places)
    if style.scale or style.in_square_feet:
        cell.scale, cell.in_square_feet = style.scale, style.in_square_feet
    return cell


def _padded(plain: str, places: str) -> str:
    """7 under `000` is 007, 500000000 under `000-0000000` a phone, and 1.1 under `0.00` 1.10."""
    if "." in places:
        decimals = len(places.partition(".")[2])
        return plain.ljust(plain.index(".") + 1 + decimals, "0") if "." in plain else plain
    if not plain.isdigit() or len(plain) > places.count("0"):
        return plain
    digits = iter(plain.zfill(places.count("0")))
    return "".join(next(digits) if place == "0" else place for place in places).strip()


@lru_cache(maxsize=256)
def _understand(number_format: str) -> _Format:
    positive = number_format[:_LONGEST_FORMAT].split(";")[0]
    bare = _LITERAL.sub("", positive)
    signs = [simplify("".join(found)) for found in _SIGN.findall(re.sub(r"\[\$-", "[", positive))]
    # The built-in currency formats show the reader's own sign, whatever the library calls it.
    named = [] if is_builtin(number_format) else [s for s in signs if currencies_named(s, "XXX")]
    places = re.sub(r'[\\"]|\[[^\]]*\]', "", positive)
    words = re.sub(r'\[[^\]]*\]|[_*].|\\(?!")|(?<!\\)"', "", positive).replace("\\", "")
    units = units_in(re.sub(r"General|[#0?][#0?.,]*", " ", words), "XXX")
    if not named and units.currencies and not is_builtin(number_format):
        named = [units.currency_word]
    # Each comma after the digits drops three of them from view, so the number is stored whole.
    commas = re.search(r"[0#?](,*)[^0#?]*$", bare)
    dropped = 1000 ** len(commas[1]) if commas else 1
    is_scaled = units.scale > 1 or dropped > 1
    return _Format(
        scale=max(units.scale // dropped, 1) if is_scaled else None,
        in_square_feet=units.area == "sqft",
        is_date=is_date_format(number_format),
        percent="%" in bare,
        fraction="/" in bare,
        currency=named[0] if named else "",
        digit_places=places if re.fullmatch(r"[0 ()+/-]+|0\.0+", places) else "",
    )
