"""`preview`: how a file is read, and all its problems."""

import argparse
import json
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from projects.rules import RuleError, Rules
from projects.spreadsheets.cells.text import shorten
from projects.spreadsheets.loading import read_file, unused_mappings
from projects.spreadsheets.options import add_reading_options, reading_options
from projects.spreadsheets.problems import grouped, listed
from projects.spreadsheets.result import Reading
from projects.spreadsheets.tables.fields import FIELDS

BAD_INPUT = 2


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="fairflat preview", description="Show how a file is read, and all its problems."
    )
    parser.add_argument("file", type=Path, help="a workbook (XLSX, XLS, ODS) or a text file")
    parser.add_argument("--kind", required=True, choices=FIELDS, help="what the file holds")
    parser.add_argument("--currency", default="ILS", type=str.upper, metavar="CODE")
    parser.add_argument("--json", action="store_true", help="print the rows and problems as JSON")
    parser.add_argument(
        "--step", action="append", metavar="COLUMN=N", help="read this column as a quantity"
    )
    add_reading_options(parser)
    given = parser.parse_args(arguments)
    try:
        Rules(currency=given.currency)
    except RuleError as error:
        parser.error(f"argument --currency: {error.message}")

    options = reading_options(given)
    options["quantities"] = [step.partition("=")[0].strip() for step in given.step or ()]
    reading = read_file(
        given.file,
        given.kind,
        currency=given.currency,
        number_rows=True,
        spare_numbers=True,
        **options,
    )
    reading.problems += unused_mappings([reading], options)
    if given.json:
        print(json.dumps(reading.to_json(), indent=2, ensure_ascii=not _prints_unicode()))
    elif reading.columns:
        encoding = sys.stdout.encoding or "utf-8"
        print(_describe(reading).encode(encoding, "backslashreplace").decode(encoding))
    for label, found in (("warning", reading.warnings), ("problem", reading.problems)):
        if label == "problem" or not given.json:
            for finding in grouped(replace(each, file=reading.filename) for each in found):
                print(f"{label}: {finding}", file=sys.stderr)
    return BAD_INPUT if reading.problems else 0


def _prints_unicode() -> bool:
    return (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"


def _describe(reading: Reading) -> str:
    lines = [f"Sheet: {listed(reading.sheets_read)}", ""] if reading.sheets_read else []
    roles = [[shorten(column.header), column.field or "(ignored)"] for column in reading.columns]
    lines += [*_aligned([["column", "read as"], *roles]), ""]
    rows = [_flattened(row) for row in reading.rows]
    names = list(dict.fromkeys(name for row in rows for name in row))
    failed = {(problem.row, problem.column) for problem in reading.problems}
    headers = {column.field: column.header for column in reading.columns}
    table = [
        [
            "?"
            if (row["row"], headers.get(name, "")) in failed and row.get(name) is None
            else _shown(row.get(name))
            for name in names
        ]
        for row in rows
    ]
    if table:
        lines += [*_aligned([names, *table]), ""]
    counts = (len(rows), len(reading.problems), len(reading.warnings))
    return "\n".join([*lines, "Rows: {}. Problems: {}. Warnings: {}.".format(*counts)])


def _flattened(row: dict[str, Any]) -> dict[str, Any]:
    """The row with one entry for each column, under its canonical header."""
    prefixes = {"has": "has_", "new": "new:", "old": "old:"}
    flat = {}
    for name, value in row.items():
        if isinstance(value, dict):
            flat.update({prefixes.get(name, "") + key: part for key, part in value.items()})
        else:
            flat[name] = value
    return flat


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, list):
        return "; ".join(value)
    return "" if value is None else shorten(str(value))


def _aligned(table: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
