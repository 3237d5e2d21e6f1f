"""Whether 1.234 and 1,234 have decimals or thousands, as far as the rest of the file shows."""

from collections.abc import Iterable
from enum import Enum, auto

from projects.spreadsheets import limits
from projects.spreadsheets.cells.numbers import (
    DIGITS,
    OTHER_MARK,
    SCALE,
    AmbiguousNumber,
    has_three_decimals,
    meanings,
)
from projects.spreadsheets.cells.text import simplify
from projects.spreadsheets.formats.grid import StoredNumber


class Use(Enum):
    DECIMALS = auto()
    THOUSANDS = auto()
    BOTH = auto()


def uses_of_marks(cells: Iterable[str]) -> dict[str, Use]:
    """What the point and the comma do in those cells that can be read in only one way."""
    seen: dict[str, set[Use]] = {mark: set() for mark in OTHER_MARK}
    for cell in {cell for cell in cells if not isinstance(cell, StoredNumber)}:
        plain = simplify(cell[: limits.LONGEST_ID])
        found = DIGITS.search(plain)
        # Those who write 1.5m may still write 850.000.
        if not found or SCALE.match(plain[found.end() :].lstrip()):
            continue
        if len(marks := meanings(found[0])) == 1:
            (decimal,) = marks
            if decimal in found[0]:
                seen[decimal].add(Use.DECIMALS)
            seen[OTHER_MARK[decimal]].add(Use.THOUSANDS)
    return {mark: uses.pop() if len(uses) == 1 else Use.BOTH for mark, uses in seen.items() if uses}


def for_quantity(mark: str, in_column: Use | None, in_file: Use | None) -> str | None:
    """The decimal mark of an area or a percentage. These never run to thousands."""
    use = in_column or in_file
    return mark if use is Use.DECIMALS or (use is None and mark == ".") else None


def for_price(
    doubt: AmbiguousNumber, in_column: Use | None, in_file: Use | None, currency: str
) -> str | None:
    """The decimal mark of a price. Only a computed one has three decimals: 33.333, not 850.000."""
    mark, thousands = doubt.mark, OTHER_MARK[doubt.mark]
    if (in_column or in_file) is Use.THOUSANDS:
        return thousands
    if has_three_decimals(currency):
        return mark if in_column is Use.DECIMALS else None
    if mark == ",":
        return thousands if in_column is None else None
    return mark if in_column is Use.DECIMALS and not doubt.digits.endswith("0") else None


def for_value(mark: str, in_file: Use | None, separator: str | None) -> str | None:
    """The decimal mark in a table of values, whose numbers may be of any size."""
    if in_file is Use.DECIMALS:
        return mark
    # A file with decimal commas does not separate its cells by commas.
    if in_file is Use.THOUSANDS or (in_file is None and mark == separator):
        return OTHER_MARK[mark]
    return None
