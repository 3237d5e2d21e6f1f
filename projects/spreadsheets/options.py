"""The choices that settle what a file leaves open, and their command-line options."""

import argparse
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from projects.spreadsheets.tables.fields import FIELDS

EVERY_SHEET = "*"
UNITS = ("ones", "thousands", "millions", "sqm", "sqft", "fractions")
ROW_CHOICES = {
    "struck": ("omit", "keep"),
    "hidden": ("omit", "keep"),
    "co_owners": ("join", "apart"),
    "other_status": ("available", "taken"),
}
_BY_COLUMN = ("mapping", "blanks", "x_means", "units")


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keyword arguments of `read_table`."""

    currency: str = "ILS"
    # The keys that count, each with further headers for it. None: whatever is recognised.
    characteristics: Mapping[str, Sequence[str]] | None = None
    # Header to field or characteristic; to "" for a column to ignore.
    mapping: Mapping[str, str] | None = None
    # What an empty cell, and an `x`, mean in a yes/no column, by its key.
    blanks: Mapping[str, bool] | None = None
    x_means: Mapping[str, bool] | None = None
    # A column's unit by its key or header: one of UNITS, or a number to multiply amounts by.
    units: Mapping[str, str] | None = None
    # Each is one of its values in ROW_CHOICES.
    struck: str | None = None
    hidden: str | None = None
    co_owners: str | None = None
    other_status: str | None = None
    # A sheet's name, or EVERY_SHEET for all that hold such a table.
    sheet: str | None = None
    header_row: int | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    # Whether a file without ids may have its rows numbered, which only a preview should allow.
    number_rows: bool = False
    # Whether the project has a price per square metre for apartments that have no price.
    has_default_price: bool = False
    # Whether names, addresses, phones and languages are wanted.
    contacts: bool = True
    # Whether to read the buildings, types, directions and quantities that nobody is asked about.
    details: bool = True
    # The project's own numeric columns.
    quantities: Collection[str] = ()
    # Whether `quantities` also shows each ignored column that has a number in every row.
    spare_numbers: bool = False
    # The building of each apartment that the project has already, by id.
    known_buildings: Mapping[str, str] | None = None

    def for_kind(self, kind: str) -> "Options":
        """With the choices for this kind of file: `new:price` is for the new apartments alone."""
        if kind == "values":  # Its own headers begin with old: and new:.
            return self
        scoped: dict[str, Any] = {}
        for name in _BY_COLUMN:
            keyed = [
                (*split_scope(key), value) for key, value in (getattr(self, name) or {}).items()
            ]
            keyed.sort(key=lambda each: each[0])
            scoped[name] = {key: value for scope, key, value in keyed if scope in ("", kind)}
        return replace(self, **scoped)


def split_scope(key: str) -> tuple[str, str]:
    """The kind of file that a choice is for, or an empty text for all, and the column it names."""
    kind, colon, rest = key.partition(":")
    return (kind, rest) if colon and kind in FIELDS else ("", key)


def is_a_unit(text: str) -> bool:
    return text in UNITS or bool(re.fullmatch(r"(?=.*[1-9])[0-9]{1,7}(?:\.[0-9]{1,9})?", text))


_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|"}
_DECIMAL_MARKS = {"point": ".", "comma": ","}


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading files")
    group.add_argument(
        "--map",
        action="append",
        type=_assignment,
        metavar="HEADER=FIELD",
        help="read a column as this field or characteristic; HEADER= ignores it",
    )
    for option, cell in (("--blank", "an empty cell"), ("--x-means", "an x")):
        group.add_argument(
            option,
            action="append",
            type=_choice,
            metavar="KEY=yes|no",
            help=f"what {cell} means in this characteristic's column",
        )
    group.add_argument(
        "--unit",
        action="append",
        type=_unit,
        metavar="[KIND:]KEY=UNIT",
        help=f"a column's unit: {', '.join(UNITS)}, or an exchange rate",
    )
    for name, about in (
        ("struck", "rows that are struck through"),
        ("hidden", "rows that are hidden"),
        ("co_owners", "rows that look like co-owners of one apartment"),
        ("other_status", "apartments whose status is not a known word"),
    ):
        flag = f"--{name.replace('_', '-')}"
        group.add_argument(flag, choices=ROW_CHOICES[name], help=f"how to read {about}")
    group.add_argument(
        "--sheet",
        action="append",
        metavar="[KIND=]NAME",
        help="the workbook's sheet, or * for all; old=NAME or new=NAME for one file alone",
    )
    group.add_argument("--header-row", type=int, metavar="N", help="the row with the headers")
    group.add_argument("--encoding", metavar="NAME", help="such as utf-8 or windows-1255")
    group.add_argument("--separator", choices=_SEPARATORS, help="what separates a row's cells")
    group.add_argument("--decimal", choices=_DECIMAL_MARKS, help="the decimal mark in 1.234")


def reading_options(namespace: argparse.Namespace) -> dict[str, Any]:
    """The options that were given, as keyword arguments for `load_inputs` and `load_values`."""
    given = {
        "mapping": dict(namespace.map or ()),
        "blanks": dict(namespace.blank or ()),
        "x_means": dict(namespace.x_means or ()),
        "units": dict(getattr(namespace, "unit", None) or ()),
        **{name: getattr(namespace, name, None) for name in ROW_CHOICES},
        "sheet": dict(map(_sheet, namespace.sheet or ())),
        "header_row": namespace.header_row,
        "encoding": namespace.encoding,
        "separator": _SEPARATORS.get(namespace.separator),
        "decimal": _DECIMAL_MARKS.get(namespace.decimal),
    }
    return {name: value for name, value in given.items() if value}


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not equals or not name.strip():
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form NAME=VALUE")
    return name.strip(), value.strip()


def _choice(text: str) -> tuple[str, bool]:
    key, answer = _assignment(text)
    if answer.lower() not in ("yes", "no"):
        raise argparse.ArgumentTypeError(f"{text!r} must end in =yes or =no")
    return key, answer.lower() == "yes"


def _unit(text: str) -> tuple[str, str]:
    key, unit = _assignment(text)
    if not is_a_unit(unit):
        raise argparse.ArgumentTypeError(f"{unit!r} is not one of {', '.join(UNITS)}, or a rate")
    return key, unit


def _sheet(text: str) -> tuple[str, str]:
    """The kind of file and its sheet; the kind is empty where the sheet is for every file."""
    kind, equals, name = text.partition("=")
    return (kind, name) if equals and kind in FIELDS else ("", text)
