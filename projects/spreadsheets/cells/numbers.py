"""Numbers and amounts of money, in the ways that people write them."""

import re
from decimal import Decimal

from config.i18n.wording import gettext as _
from projects.rules import LARGEST_AMOUNT
from projects.spreadsheets.cells.currencies import currencies_named
from projects.spreadsheets.cells.text import shorten, simplify
from projects.spreadsheets.problems import bad_cell

DIGITS = re.compile(r"(?:(?<!\w)\.)?[0-9]+(?:[.,' ][0-9]+)*(?:e[+-]?[0-9]{1,3}(?![0-9]))?")
OTHER_MARK = {".": ",", ",": "."}

_SHAPES = {
    mark: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{other}' ])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*)"
        rf"(?:[{mark}](?P<fraction>[0-9]+))?(?P<exponent>e[+-]?[0-9]+)?"
    )
    for mark, other in OTHER_MARK.items()
}
_LONGEST_NUMBER = 100
_THOUSAND, _MILLION = 1_000, 1_000_000
SCALE = re.compile(
    r"(?:(?P<thousand>k|thousands?|אלפים|אלפי|אלף|אש\"ח|ألف)"
    r"|millions?|mill?|mn|m|מי?ליון|מל?ש\"ח|מיל'|مليون)(?![^\W\d_])"
)
# Remarks that listings put after a price. Any other word might change the amount's meaning.
_REMARK = re.compile(
    r'\(?(?:מתיווך|ללא תיווך|ב?בלעדיות|גמיש|כולל מע"מ|negotiable|incl(?:\.|uding)? vat)\)?$'
)


class AmbiguousNumber(ValueError):
    """A number such as 1.234, whose `mark` may set off either decimals or thousands."""

    def __init__(self, text: str, digits: str) -> None:
        self.digits = digits
        self.mark = "." if "." in digits else ","
        message = _(
            "“%(value)s” may mean %(small)s or %(large)s. Write it in one of those ways, "
            "or say which decimal mark the file uses."
        )
        decimals = digits.replace(",", ".").rstrip("0").rstrip(".")
        small = decimals + "0" if len(decimals) == len(digits) else decimals
        large = digits.replace(self.mark, "")
        super().__init__(message % {"value": shorten(text), "small": small, "large": large})


def meanings(digits: str) -> dict[str, Decimal]:
    """What the digits mean under each decimal mark with which they are well formed."""
    return {
        mark: Decimal(
            f"0{re.sub('[^0-9]', '', found['whole'])}.{found['fraction'] or 0}"
            f"{found['exponent'] or ''}"
        )
        for mark, shape in _SHAPES.items()
        if (found := shape.fullmatch(digits))
    }


def roughly(cell: str) -> float:
    """The size of a cell's first number, with no thought for its sign or unit; else 0."""
    found = DIGITS.search(cell[:_LONGEST_NUMBER])
    return float(next(iter(meanings(found[0]).values()), 0)) if found else 0.0


def has_own_scale(cell: str) -> bool:
    """Whether the cell or its format settles its size, as 2.4m does, whatever its header says."""
    if getattr(cell, "scale", None):
        return True
    plain = simplify(cell[:_LONGEST_NUMBER])
    found = DIGITS.search(plain)
    return bool(found and SCALE.match(plain[found.end() :].lstrip()))


def split_number(text: str) -> tuple[str, str, str]:
    """What stands before a cell's one number, its digits, and what stands after it."""
    plain = simplify(text)
    found = DIGITS.search(plain)
    if not found or len(plain) > _LONGEST_NUMBER:
        raise not_a_number(text)
    before, after = plain[: found.start()].strip(), plain[found.end() :].strip()
    if re.search("[0-9]", after.replace("m2", "").replace("m^2", "")):
        raise bad_cell(_("“%(value)s” has stray digits. Leave just one number."), text)
    return before, found[0], after


def not_a_number(text: str) -> ValueError:
    return bad_cell(_("“%(value)s” is not a finite number."), text)


def parse_number(text: str, decimal: str | None = None, unit: str = "") -> float:
    """A number, perhaps beside a word that the pattern `unit` matches."""
    before, digits, after = split_number(text)
    sign, before, after = _take_sign(before, after)
    if (before or after) and not re.fullmatch(unit, f"{before} {after}".strip()):
        raise not_a_number(text)
    return _bounded(text, sign * _value(text, digits, decimal))


def parse_money(text: str, currency: str, decimal: str | None = None) -> float:
    """An amount in `currency`. Without `decimal`, one such as 1.234 raises AmbiguousNumber."""
    before, digits, after = split_number(text)
    after = _REMARK.sub("", after).removeprefix(".-").removeprefix(",-").lstrip(". ").strip()
    sign, before, after = _take_sign(before, after)
    scale = 1
    if found := SCALE.match(after):
        scale = _THOUSAND if found["thousand"] else _MILLION
        after = after[found.end() :].strip()
    for word in filter(None, (before, after)):
        codes = currencies_named(word, currency)
        if not codes:
            message = _("“%(value)s” is not an amount. Write just the number, such as 1,050,000.")
            raise bad_cell(message, text)
        if currency not in codes:
            message = _("“%(value)s” is in another currency. Give the amount in %(currency)s.")
            raise bad_cell(message, text, currency=currency)
    if scale == _MILLION:  # No home costs a thousand million, so 1.050m has decimals.
        decimal = "," if "," in digits else "."
    return _bounded(text, sign * scale * _value(text, digits, decimal))


def parse_amount(text: str, currency: str = "ILS") -> float:
    """An amount typed on its own, where 950.000 and 950,000 both mean thousands."""
    if not simplify(text):
        raise ValueError(_("Enter an amount."))
    try:
        return parse_money(text, currency)
    except AmbiguousNumber as doubt:
        if has_three_decimals(currency):
            raise
        return parse_money(text, currency, OTHER_MARK[doubt.mark])


def has_three_decimals(currency: str) -> bool:
    from babel.numbers import get_currency_precision

    return get_currency_precision(currency) == 3


def _take_sign(before: str, after: str) -> tuple[int, str, str]:
    """A minus may lead, trail (as right-to-left text shows it) or be an accountant's brackets."""
    if before.startswith("(") and after.endswith(")"):
        return -1, before[1:].strip(), after[:-1].strip()
    for mark, sign in (("-", -1), ("+", 1)):
        if before.startswith(mark):
            return sign, before[1:].strip(), after
        if before.endswith(mark):
            return sign, before[:-1].strip(), after
    if after in ("-", "%-", "-%"):
        return -1, before, after.strip("-")
    return 1, before, after


def _value(text: str, digits: str, decimal: str | None) -> Decimal:
    values = meanings(digits)
    if not values:
        raise bad_cell(_("The digits of “%(value)s” are not grouped in thousands."), text)
    if len(set(values.values())) == 1:
        return next(iter(values.values()))
    if decimal is None:
        raise AmbiguousNumber(text, digits)
    return values[decimal]


def _bounded(text: str, value: Decimal) -> float:
    if abs(value) > int(LARGEST_AMOUNT):
        raise bad_cell(_("“%(value)s” is too large."), text)
    return float(value) + 0.0  # Adding zero turns -0.0 into 0.0.
