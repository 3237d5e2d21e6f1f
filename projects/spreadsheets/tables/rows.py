"""The rows of each kind of file, put together from their columns."""

import re
from typing import Any

from config.i18n.wording import gettext as _
from projects import catalogue
from projects.spreadsheets.cells.measures import is_a_dash, parse_text
from projects.spreadsheets.problems import FileProblem
from projects.spreadsheets.result import Column
from projects.spreadsheets.tables import reply_rows
from projects.spreadsheets.tables.buildings import add_buildings
from projects.spreadsheets.tables.column_reader import ColumnReader
from projects.spreadsheets.tables.details import add_details
from projects.spreadsheets.tables.fields import CONTACT_FIELDS, FIELDS, HAS, OWN_LIMIT, THETA, VALUE
from projects.spreadsheets.tables.headers import Headers, names_of
from projects.spreadsheets.tables.plausibility import fractions_among_percentages
from projects.spreadsheets.tables.status import add_status

Row = dict[str, Any]


def read_rows(reader: ColumnReader, headers: Headers) -> list[Row]:
    kind = reader.reading.kind
    rows: list[Row] = [{"row": line.number} for line in reader.rows]
    columns = {column.field: column for column in reader.reading.columns if column.field}
    for name, field in FIELDS[kind].items():
        if name in CONTACT_FIELDS and not reader.options.contacts:
            continue
        if name in columns:
            _fill(rows, name, _field_values(name, columns[name], reader, headers))
        elif field.required or name == "price":
            _fill(rows, name, [None] * len(rows))
    others = {name: column for name, column in columns.items() if name not in FIELDS[kind]}
    details = set(headers.details) - headers.characteristics.keys()
    building = others.get("building") if "building" in details else None
    if building or any(line.building for line in reader.rows):
        add_buildings(rows, building, reader)
    others = {name: column for name, column in others.items() if name not in details}
    if kind == "answers":
        _add_answers(rows, others, reader, headers)
    elif kind == "values":
        _add_values(rows, others, reader)
    elif kind == "comparisons":
        reply_rows.add_differences(rows, others, reader)
    elif kind in ("old", "new"):
        for row in rows if "id" not in columns else ():
            row["id"] = str(row["row"])
        if kind == "new":
            add_status(rows, reader, headers)
        _finish_apartments(rows, columns, reader)
        _add_characteristics(rows, others, reader, headers)
        add_details(rows, reader, headers)
    return rows


def _fill(rows: list[Row], name: str, values: list[Any]) -> None:
    for row, value in zip(rows, values, strict=True):
        row[name] = value


def _field_values(name: str, column: Column, reader: ColumnReader, headers: Headers) -> list[Any]:
    if name == "reserved":
        return reader.yes_or_no(column, frozenset({"reserved", "שמורה", "יזם", "developer"}))
    if name == "requires":
        return reader.each(column, lambda cell: _required(cell, headers))
    if name == "choices":
        return reply_rows.shortlists(column, reader)
    field = FIELDS[reader.reading.kind][name]
    if field is OWN_LIMIT:
        return reply_rows.own_limits(column, reader)
    values = reader.values(column, field)
    if name in ("email", "phone"):
        failed = {p.row for p in reader.reading.problems if p.column == column.header}
        lines = zip(reader.rows, values, strict=True)
        return [None if line.number in failed else value or [] for line, value in lines]
    return values


def _required(cell: str, headers: Headers) -> list[str]:
    names = (parse_text(name.strip()) for name in re.split(r"[;,\n]", cell))
    return sorted({headers.characteristic(name) for name in names if name and not is_a_dash(name)})


def _finish_apartments(rows: list[Row], columns: dict[str, Column], reader: ColumnReader) -> None:
    reading = reader.reading
    prices = [columns[name] for name in ("price", "price_per_sqm") if name in columns]
    failed = {(problem.row, problem.column) for problem in reading.problems}
    for row in rows:
        if reading.kind == "old" and row.get("owner") is None:
            unreadable = "owner" in columns and (row["row"], columns["owner"].header) in failed
            row["owner"] = None if unreadable else row["id"]
        blank = all(
            row[c.field or ""] is None and (row["row"], c.header) not in failed for c in prices
        )
        if prices and blank and not (reader.options.has_default_price or row.get("reserved")):
            reading.problems.append(
                FileProblem(row["row"], prices[0].header, _("The cell is empty."))
            )


def _names(key: str, headers: Headers) -> frozenset[str]:
    return headers.characteristics.get(key) or names_of(key)


def _add_characteristics(
    rows: list[Row], columns: dict[str, Column], reader: ColumnReader, headers: Headers
) -> None:
    reader.reading.characteristics = list(columns)
    _fill(rows, "characteristics", [{} for _row in rows])
    for key, column in columns.items():
        problems = len(reader.reading.problems)
        values = reader.yes_or_no(column, _names(key, headers))
        unfilled = set(values) == {None} and len(reader.reading.problems) == problems
        if not (unfilled and key in catalogue.DERIVED):
            _fill([row["characteristics"] for row in rows], key, values)


def _add_answers(
    rows: list[Row], columns: dict[str, Column], reader: ColumnReader, headers: Headers
) -> None:
    """An answer that was not given is absent; one that cannot be read is None."""
    reading = reader.reading
    for row in rows:
        row["theta"], row["has"] = {}, {}
    for name, column in columns.items():
        stem = name.removeprefix(HAS)
        is_statement = stem != name and (stem in columns or stem in headers.characteristics)
        first_problem = len(reading.problems)
        if is_statement:
            part, key, values = "has", stem, reader.yes_or_no(column, _names(stem, headers))
        else:
            part, key, values = "theta", name, reader.values(column, THETA)
            reading.characteristics.append(name)
            reading.warnings += fractions_among_percentages(column, reader.rows)
        failed = {problem.row for problem in reading.problems[first_problem:]}
        for row, value in zip(rows, values, strict=True):
            if value is not None or row["row"] in failed:
                row[part][key] = value


def _add_values(rows: list[Row], columns: dict[str, Column], reader: ColumnReader) -> None:
    owners = {row["owner"] for row in rows} - {None}
    by_lower_case = {owner.lower(): owner for owner in sorted(owners)}
    for row in rows:
        row["new"], row["old"] = {}, {}
    for name, column in columns.items():
        side, _colon, apartment = name.partition(":")
        if side == "old" and apartment not in owners:  # Headers come in any case.
            owner = by_lower_case.get(apartment.lower(), apartment)
            if f"old:{owner}" not in columns and owner not in rows[0]["old"]:
                apartment = owner
        _fill([row[side] for row in rows], apartment, reader.values(column, VALUE))
