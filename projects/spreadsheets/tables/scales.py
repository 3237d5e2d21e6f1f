"""The unit of each column of numbers. What is certain is converted, and the rest is asked."""

import re
from statistics import median

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.currencies import has_large_prices, other_currency_named
from projects.spreadsheets.cells.numbers import has_own_scale, roughly
from projects.spreadsheets.cells.text import fold, folded
from projects.spreadsheets.cells.units import (
    MILLION,
    SQUARE_FOOT,
    THOUSAND,
    Units,
    other_unit_named,
    says_without_vat,
    units_in,
    units_stated,
)
from projects.spreadsheets.formats.grid import column_letter
from projects.spreadsheets.problems import FileProblem, Remedy
from projects.spreadsheets.result import Column
from projects.spreadsheets.tables.column_reader import ColumnReader, Conversion, choice_for
from projects.spreadsheets.tables.fields import FIELDS
from projects.spreadsheets.tables.sections import Table

_SCALES = {"ones": 1, "thousands": THOUSAND, "millions": MILLION}
# No project's usual amount is as large, in a currency such as the shekel or the dollar.
_TOO_LARGE = {"price_per_sqm": 1e6, "max_payment": 1e7}
_TOO_LARGE_A_PRICE = 1e8
_SMALLEST_USUAL_AREA = 15
_NOTES_JUDGED = 10
_CURRENCY_HEADERS = folded("currency|ccy|price currency|מטבע")


def set_conversions(table: Table, reader: ColumnReader) -> None:
    reading, currency = reader.reading, reader.options.currency
    stated = _stated_around(table, currency)
    for column in reading.columns:
        if not column.field and fold(column.header) in _CURRENCY_HEADERS:
            cells = {line.cell(column.index) for line in reader.rows}
            foreign = max((other_currency_named(cell, currency) for cell in cells), default="")
            stated = {each._replace(currency_word=foreign or each.currency_word) for each in stated}
    for column in reading.columns:
        name = column.field or ""
        field = FIELDS[reading.kind].get(name)
        title = column.header.removesuffix(f"({column_letter(column.index)})")
        chosen = choice_for(reader.options.units, column) if reader.options.units else None
        reading.settled_units += [name] if chosen in ("ones", "sqm") else []
        is_measured = name.endswith("area") or bool(field and field.number == "money")
        if is_measured and not chosen and (unit := other_unit_named(title)):
            message = _("This column is in “%(unit)s”. Give whole amounts, or square metres.")
            problem = FileProblem(table.header.number, column.header, message % {"unit": unit})
            reading.problems.append(problem)
        elif reading.kind == "values" and ":" in name:
            chosen = (reader.options.units or {}).get("values")
            if stated != {Units()} or chosen:
                _settle_money(column, Units(), stated, chosen, table, reader)
        elif field and field.number == "money":
            _settle_money(column, units_in(title, currency), stated, chosen, table, reader)
        elif name.endswith("area") and reading.kind in ("old", "new"):
            _settle_area(column, units_in(title, currency), stated, chosen, table, reader)
        elif chosen == "fractions" and reading.kind in ("answers", "comparisons"):
            reader.conversions[column.index] = Conversion(100)


def unit_remedy(label: str, column: Column, unit: str, kind: str) -> Remedy:
    if kind == "values":
        return Remedy(label, {"units": {"values": unit}})
    return Remedy(label, {"units": {column.field or "": unit}}, kind)


def _stated_around(table: Table, currency: str) -> set[Units]:
    """What each sheet's titles, and the notes under its rows, say."""
    stated = set()
    for section in table.sections:
        notes = [n for n in section.below[-_NOTES_JUDGED:] if sum(map(bool, n.cells)) == 1]
        cells = [" ".join(filter(None, line.cells)) for line in (*section.above, *notes)]
        text = " ; ".join(cell[:300] for cell in cells[:100])
        units = units_stated(text, currency)
        is_foreign = units.is_foreign(currency)
        stated.add(
            Units(scale=units.scale, area=units.area.replace("sqm", ""))._replace(
                currencies=units.currencies * is_foreign,
                currency_word=units.currency_word * is_foreign,
                vat="without" * says_without_vat(text),
            )
        )
    return stated


def _settle_money(
    column: Column,
    own: Units,
    stated: set[Units],
    chosen: str | None,
    table: Table,
    reader: ColumnReader,
) -> None:
    reading, currency = reader.reading, reader.options.currency
    as_written = unit_remedy(
        _("Read the amounts as they are written"), column, "ones", reading.kind
    )
    foreign = other_currency_named(column.header, currency) if reading.kind != "values" else ""
    if not own.currencies:
        foreign = foreign or max(each.currency_word for each in stated)
    scales = {each.scale for each in stated}
    usual = _usual(column, reader)
    scale: float = own.scale if own.scale > 1 else max(scales)
    if chosen and chosen not in ("sqm", "sqft", "fractions"):
        scale = _SCALES.get(chosen) or float(chosen)
    limit = _TOO_LARGE.get(column.field or "", _TOO_LARGE_A_PRICE)
    is_too_large = scale >= THOUSAND and usual * scale >= limit and not has_large_prices(currency)
    unit = _("thousands") if scale == THOUSAND else _("millions")
    problem = ""
    if foreign and chosen in (None, "thousands", "millions"):
        message = _(
            "This column is in another currency, %(other)s. Give its amounts in %(currency)s."
        )
        problem = message % {"other": foreign, "currency": currency}
    elif own.area == "sqft" and column.field != "price_per_sqm" and not chosen:
        problem = _("This column goes by square feet. Give it by square metres.")
    elif is_too_large and (chosen or own.scale > 1):
        problem = _("This column is said to be in %(unit)s, but its amounts look whole.") % {
            "unit": unit
        }
    elif len(scales) > 1 and own.scale == 1:
        problem = "" if chosen else _("Only some of the sheets are in thousands or millions.")
    if problem:
        _tell(
            reading.problems,
            FileProblem(table.header.number, column.header, problem, remedies=(as_written,)),
            reader,
        )
        return
    scale = 1 if is_too_large else scale
    per_foot = column.field == "price_per_sqm" and (chosen or own.area) == "sqft"
    reader.conversions[column.index] = Conversion(scale, 1 / SQUARE_FOOT if per_foot else 1)
    notes = [_("Prices by the square foot were converted to square metres.")] * per_foot
    if scale != 1 and usual:
        message = _("The amounts are in %(unit)s, so each was multiplied by %(factor)s.")
        if scale not in _SCALES.values():
            message = _("Each amount was multiplied by %(factor)s.")
        notes.append(message % {"unit": unit, "factor": f"{scale:,.12g}"})
    if (own.vat or max(each.vat for each in stated)) == "without":
        notes.append(_("These prices are without VAT. Check that all the project's prices are."))
    for note in notes:
        _tell(reading.warnings, FileProblem(None, column.header, note), reader)


def _settle_area(
    column: Column,
    own: Units,
    stated: set[Units],
    chosen: str | None,
    table: Table,
    reader: ColumnReader,
) -> None:
    reading, areas = reader.reading, {each.area for each in stated}
    if (chosen or own.area or max(areas)) != "sqft":
        return
    is_too_small = (
        column.field == "area" and _usual(column, reader) * SQUARE_FOOT < _SMALLEST_USUAL_AREA
    )
    if is_too_small or (len(areas) > 1 and not own.area and not chosen):
        message = _("This column is said to be in square feet, but may not be.")
        remedy = unit_remedy(_("The areas are in square metres"), column, "sqm", reading.kind)
        problem = FileProblem(table.header.number, column.header, message, remedies=(remedy,))
        reading.problems.append(problem)
    else:
        reader.conversions[column.index] = Conversion(in_square_feet=True)
        message = _("The areas are in square feet, and were converted to square metres.")
        reading.warnings.append(FileProblem(None, column.header, message))


def _usual(column: Column, reader: ColumnReader) -> float:
    """The median of the numbers that do not carry a scale of their own."""
    cells = (line.cell(column.index) for line in reader.rows)
    plain = [cell for cell in cells if re.search("[1-9]", cell) and not has_own_scale(cell)]
    return median(map(roughly, plain)) if plain else 0.0


def _tell(findings: list[FileProblem], finding: FileProblem, reader: ColumnReader) -> None:
    """What holds for all of a table of values' many columns is said once."""
    if reader.reading.kind != "values" or all(f.message != finding.message for f in findings):
        findings.append(finding)
