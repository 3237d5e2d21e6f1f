"""One column's cells as values. Whatever cannot be read is None, and has a problem."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from config.i18n.wording import gettext as _
from projects import catalogue
from projects.rules import LARGEST_AMOUNT
from projects.spreadsheets.cells import decimal_marks
from projects.spreadsheets.cells.decimal_marks import Use, uses_of_marks
from projects.spreadsheets.cells.measures import SQUARE_FEET, is_a_dash
from projects.spreadsheets.cells.numbers import AmbiguousNumber, has_own_scale
from projects.spreadsheets.cells.units import MILLION, SQUARE_FOOT, units_in
from projects.spreadsheets.cells.yes_no import Mark, neither_yes_nor_no, parse_mark, x_is_a_tick
from projects.spreadsheets.formats.grid import FaultyCell, Line, StoredNumber
from projects.spreadsheets.options import Options
from projects.spreadsheets.problems import FileProblem, Remedy, bad_cell
from projects.spreadsheets.result import Column, Reading
from projects.spreadsheets.tables.fields import DETAILS, FIELDS, HAS, VALUE, Field, Notation
from projects.spreadsheets.tables.headers import header_key

Choice = TypeVar("Choice")
# Tables of values have millions of these, which need no thought.
_PLAIN_NUMBER = re.compile(
    r"-?[0-9]{1,12}(?:\.(?:[0-9]{1,2}|[0-9]{4,20}))?|-?[0-9]{4,12}\.[0-9]{3}"
)


class Conversion(NamedTuple):
    """`scale` is for the cells that have none of their own, and `rate` for every cell."""

    scale: float = 1
    rate: float = 1
    in_square_feet: bool = False


_AS_WRITTEN = Conversion()


class ColumnReader:
    def __init__(
        self, rows: list[Line], separator: str | None, options: Options, reading: Reading
    ) -> None:
        self.rows = rows
        self.separator = separator
        self.options = options
        self.reading = reading
        self.conversions: dict[int, Conversion] = {}
        self._column_uses: dict[int, dict[str, Use]] = {}

    def values(self, column: Column, field: Field) -> list[Any]:
        is_plain = field is VALUE and self.conversions.get(column.index, _AS_WRITTEN) == _AS_WRITTEN

        def parse(cell: str) -> Any:
            if is_plain and _PLAIN_NUMBER.fullmatch(cell) and not getattr(cell, "scale", None):
                return float(cell) + 0.0
            # In a column of amounts, a dash may be an accountant's zero.
            if cell and (field.number or field.required or not is_a_dash(cell)):
                return self.parse(cell, column, field)
            if field.required:
                raise ValueError(_("The cell is empty."))
            return None

        return self.each(column, parse)

    def readable(self, column: Column, field: Field) -> list[Any]:
        """The values of the cells that are not empty, or none at all if one cannot be read."""
        cells = filter(None, (row.cell(column.index) for row in self.rows))
        try:
            return [self.parse(cell, column, field) for cell in cells]
        except ValueError:
            return []

    def each(self, column: Column, parse: Callable[[str], Any]) -> list[Any]:
        values = []
        for row in self.rows:
            cell = row.cell(column.index)
            try:
                if isinstance(cell, FaultyCell):
                    raise ValueError(cell.reason)
                values.append(parse(cell))
            except ValueError as error:
                remedies = self._remedies(error, cell, column)
                problem = FileProblem(row.number, column.header, str(error), remedies=remedies)
                self.reading.problems.append(problem)
                values.append(None)
        return values

    def _remedies(self, error: ValueError, cell: str, column: Column) -> tuple[Remedy, ...]:
        if isinstance(error, AmbiguousNumber):
            return (
                Remedy(_("The decimal mark is a point"), {"decimal": "."}),
                Remedy(_("The decimal mark is a comma"), {"decimal": ","}),
            )
        if (column.field or "").endswith("area") and SQUARE_FEET.search(cell.lower()):
            label, units = _("The areas are in square feet"), {column.field: "sqft"}
            return (Remedy(label, {"units": units}, self.reading.kind),)
        return ()

    def yes_or_no(self, column: Column, names: frozenset[str]) -> list[bool | None]:
        """In a `has_` column None is also an owner's "not sure", which is no problem."""
        key = column.field or ""
        stated = self.reading.kind == "answers"
        known: dict[str, Mark] = {}

        def parse(cell: str) -> Mark:
            if cell not in known:
                known[cell] = parse_mark(cell, key.removeprefix(HAS) if stated else key, names)
            if known[cell] is Mark.UNSURE and not stated:
                raise neither_yes_nor_no(cell)
            return known[cell]

        marks = self.each(column, parse)
        meaning: dict[Mark | None, bool | None] = {Mark.YES: True, Mark.TICK: True, Mark.NO: False}
        if Mark.X in marks:
            meaning[Mark.X] = self._settle_x(column, marks)
        if Mark.BLANK in marks and not stated:
            has_noes = Mark.NO in marks or meaning.get(Mark.X) is False
            meaning[Mark.BLANK] = self._settle_blanks(column, marks, has_noes)
        return [meaning.get(mark) for mark in marks]

    def _settle_x(self, column: Column, marks: list[Mark | None]) -> bool | None:
        if (chosen := choice_for(self.options.x_means, column)) is not None:
            return chosen
        if x_is_a_tick(set(marks)):
            return True
        message = _(
            "Beside this column's other marks, x may mean yes or no. Write which, "
            "or choose what x means in the whole column."
        )
        self._undecided(column, marks, Mark.X, message, self.reading.undecided_x)
        return None

    def _settle_blanks(self, column: Column, marks: list[Mark | None], noes: bool) -> bool | None:
        if (chosen := choice_for(self.options.blanks, column)) is not None:
            return chosen
        if column.field == "reserved":
            return False
        if noes:
            message = _(
                "The cell is empty, while others in its column say no. Fill it in, "
                "or choose what an empty cell means in the whole column."
            )
            self._undecided(column, marks, Mark.BLANK, message, self.reading.undecided_blanks)
            return None
        if set(marks) == {Mark.BLANK}:
            if column.field in catalogue.DERIVED:
                return None
            message = _("This column is empty, so no apartment was taken to have it.")
            self.reading.warnings.append(FileProblem(None, column.header, message))
        return False

    def _undecided(
        self, column: Column, marks: list[Mark | None], mark: Mark, message: str, keys: list[str]
    ) -> None:
        keys.append(column.field or "")
        option = "x_means" if mark is Mark.X else "blanks"
        remedies = (
            Remedy(_("It means no"), {option: {column.field: False}}),
            Remedy(_("It means yes"), {option: {column.field: True}}),
        )
        self.reading.problems += [
            FileProblem(row.number, column.header, message, remedies=remedies)
            for row, found in zip(self.rows, marks, strict=True)
            if found is mark
        ]

    def parse(self, cell: str, column: Column, field: Field) -> Any:
        """The cell's value, in square metres or in whole amounts of the currency."""
        scale, rate, in_feet = self.conversions.get(column.index, _AS_WRITTEN)
        if field.number == "money":
            scale = getattr(cell, "scale", None) or (
                1 if scale == 1 or has_own_scale(cell) else scale
            )
        elif "%" in cell:
            scale = 1
        if (in_feet or getattr(cell, "in_square_feet", False)) and field.number == "quantity":
            units = units_in(cell, self.options.currency)
            if units.area == "sqft":
                cell = units.rest.replace("sqm", "")
            rate = 1 if units.area == "sqm" else SQUARE_FOOT
        value = self._as_written(cell, column, field, scale)
        if scale * rate == 1:
            return value
        if abs(value * scale * rate) > LARGEST_AMOUNT:
            raise bad_cell(_("“%(value)s” is too large."), cell)
        return round(value * scale * rate, 6)

    def _as_written(self, cell: str, column: Column, field: Field, scale: float) -> Any:
        assert field.parse is not None
        decimal = "." if isinstance(cell, StoredNumber) else self.options.decimal
        try:
            return field.parse(cell, Notation(self.options.currency, decimal))
        except AmbiguousNumber as doubt:
            # No home costs a thousand million, so 1.050 has decimals there.
            decimal = doubt.mark if scale == MILLION else self._decimal_mark(doubt, column, field)
            return field.parse(cell, Notation(self.options.currency, decimal))

    def _decimal_mark(self, doubt: AmbiguousNumber, column: Column, field: Field) -> str | None:
        mark = doubt.mark
        in_file = self._file_uses.get(mark)
        if self.reading.kind == "values":
            if in_file is None and mark == "." and self._assumes_decimal_point:
                return mark
            return decimal_marks.for_value(mark, in_file, self.separator)
        if column.index not in self._column_uses:
            cells = (row.cell(column.index) for row in self.rows)
            self._column_uses[column.index] = uses_of_marks(cells)
        in_column = self._column_uses[column.index].get(mark)
        if (
            field.number == "money"
            or self.conversions.get(column.index, _AS_WRITTEN).in_square_feet
        ):
            return decimal_marks.for_price(doubt, in_column, in_file, self.options.currency)
        return decimal_marks.for_quantity(mark, in_column, in_file)

    @cached_property
    def _file_uses(self) -> dict[str, Use]:
        return uses_of_marks(self._number_cells())

    @cached_property
    def _assumes_decimal_point(self) -> bool:
        """As programs write them: commas between cells, and 1.234 where people round to 1.200."""
        cells = self._number_cells()
        if self.separator != "," or all(cell.endswith("0") for cell in cells if "." in cell):
            return False
        message = _("The point in numbers such as 1.234 was read as a decimal point.")
        self.reading.warnings.append(FileProblem(None, None, message))
        return True

    def _number_cells(self) -> Iterator[str]:
        texts = {name for name, field in FIELDS[self.reading.kind].items() if not field.number}
        texts.update(DETAILS["new"], catalogue.QUANTITIES)
        indices = [c.index for c in self.reading.columns if c.field and c.field not in texts]
        return (row.cell(index) for row in self.rows for index in indices)


def choice_for(choices: Mapping[str, Choice] | None, column: Column, *keys: str) -> Choice | None:
    """The choice that was made for the column, by its key or its header."""
    by_name = {header_key(name): choice for name, choice in (choices or {}).items()}
    names = map(header_key, (*keys, column.field or "", column.header))
    return next((by_name[name] for name in names if name in by_name), None)
