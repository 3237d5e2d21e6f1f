"""Which of a table's columns is read as what."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from config.i18n.wording import gettext as _
from projects import catalogue
from projects.spreadsheets.cells.text import shorten, simplify
from projects.spreadsheets.cells.units import units_in
from projects.spreadsheets.formats.grid import Line, column_letter
from projects.spreadsheets.problems import FileProblem, Remedy, listed
from projects.spreadsheets.result import Column, Reading
from projects.spreadsheets.tables.fields import APARTMENT_FIELDS, DETAILS, FIELDS, HAS, THETA
from projects.spreadsheets.tables.headers import Headers, Match, Rank, header_key
from projects.spreadsheets.tables.own_characteristics import with_own_characteristics
from projects.spreadsheets.tables.suggestions import read_as

_SAMPLES = 3
# One mapping serves all of a run's files, so it may name what only another of them has.
_FIELDS_OF_ANY_FILE = APARTMENT_FIELDS.union(*FIELDS.values(), DETAILS["new"], catalogue.QUANTITIES)
_OF_OTHER_FILES = _FIELDS_OF_ANY_FILE.union(catalogue.BUILT_IN)


def mappable_fields(headers: Headers) -> dict[str, str]:
    fields = {name: _(field.label) for name, field in FIELDS[headers.kind].items()}
    labels = {key: catalogue.label(key) for key in headers.characteristics}
    if headers.kind in ("old", "new"):
        labels = {key: label for key, label in labels.items() if key not in catalogue.GRADED}
    if headers.kind == "answers":
        stated = _("Has it now: %(characteristic)s")
        labels |= {HAS + key: stated % {"characteristic": name} for key, name in labels.items()}
    details = {name: _(field.label) for name, field in DETAILS.get(headers.kind, {}).items()}
    details |= {name: catalogue.quantity_label(name) for name in headers.quantities}
    return fields | details | {key: label for key, label in labels.items() if key not in fields}


def assign_columns(header: Line, rows: list[Line], headers: Headers, reading: Reading) -> None:
    """Fill in the reading's columns, with the problems of its headers."""
    titles = _unique_titles(header, rows)
    matches = {}
    for index, title in titles.items():
        # A twin is mapped by its lettered title, but recognised by its header.
        is_mapped = header_key(title) in headers.mapping
        if found := headers.match(title) if is_mapped else headers.recognise(header.cell(index)):
            matches[index] = found
    fields = _best_matches(matches, titles, header.number, headers, reading)
    for index in sorted(matches.keys() - fields.keys()):
        found = headers.detail(header.cell(index)) if matches[index].rank != Rank.MAPPED else None
        if found and found.field != matches[index].field and found.field not in fields.values():
            fields[index] = found.field
    if reading.kind in ("answers", "comparisons") and headers.open_ended:
        mapped_columns = {index for index, found in matches.items() if found.rank == Rank.MAPPED}
        named = {index: header.cell(index) for index in titles if index not in mapped_columns}
        widened = with_own_characteristics(fields, named, rows)
        equals = {index: Match(name, Rank.CANONICAL) for index, name in widened.items()}
        fields = _best_matches(equals, titles, header.number, headers, reading)
    for index, title in titles.items():
        samples = islice(filter(None, (row.cell(index) for row in rows)), _SAMPLES)
        reading.columns.append(
            Column(title, fields.get(index), tuple(map(shorten, samples)), index)
        )
    reading.problems += _other_units(reading, header.number, headers.currency)


def _unique_titles(header: Line, rows: list[Line]) -> dict[int, str]:
    """A name for each column that is not empty. A letter tells twins and nameless ones apart."""
    used = {index for line in (header, *rows) for index, cell in enumerate(line.cells) if cell}
    titles: dict[int, str] = {}
    taken = set()
    for index in sorted(used):
        title = " ".join(header.cell(index).split())
        if not title or header_key(title) in taken:
            title = f"{title} ({column_letter(index)})".strip()
        taken.add(header_key(title))
        titles[index] = title
    return titles


def _best_matches(
    matches: dict[int, Match], titles: dict[int, str], row: int, headers: Headers, reading: Reading
) -> dict[int, str]:
    claims = defaultdict(list)
    for index, found in matches.items():
        if found.field:
            claims[found.field].append(index)
    fields = {}
    for name, indices in claims.items():
        best = min(matches[index].rank for index in indices)
        first, *rivals = (index for index in indices if matches[index].rank == best)
        if best == Rank.MAPPED and not _can_be_mapped_to(name, headers, reading):
            if name.removeprefix(HAS) not in _OF_OTHER_FILES:
                message = _("A column cannot be read as “%(field)s”. Choose one of: %(fields)s.")
                details = {"field": shorten(name), "fields": ", ".join(reading.fields)}
                reading.problems.append(FileProblem(row, titles[first], message % details))
            continue
        if rivals and name in headers.details and name not in headers.asked_columns:
            continue
        fields[first] = name
        if rivals:
            message = _("Several columns stand for %(field)s: %(columns)s. Ignore all but one.")
            details = {"field": name, "columns": listed(titles[i] for i in (first, *rivals))}
            columns = [Column(titles[index], None, (), index) for index in (first, *rivals)]
            remedies = tuple(_only(column, columns, name, best, reading) for column in columns)
            problem = FileProblem(row, titles[rivals[0]], message % details, remedies=remedies)
            reading.problems.append(problem)
    return fields


def _only(column: Column, rivals: list[Column], name: str, rank: Rank, reading: Reading) -> Remedy:
    remedy = read_as(column, name, reading)
    if rank != Rank.MAPPED and name in reading.fields:
        return remedy
    return replace(remedy, choices={"mapping": {c.header: "" for c in rivals if c != column}})


def _can_be_mapped_to(name: str, headers: Headers, reading: Reading) -> bool:
    if reading.kind == "values":
        return name in reading.fields or name.startswith(("new:", "old:"))
    return name in reading.fields or (
        headers.open_ended and reading.kind != "shortlists" and name not in _FIELDS_OF_ANY_FILE
    )


def _other_units(reading: Reading, row: int, currency: str) -> Iterator[FileProblem]:
    """Headers which say that their numbers are not what the field holds."""
    for column in reading.columns:
        field = FIELDS[reading.kind].get(column.field or "")
        if reading.kind == "comparisons":
            continue
        if field is None and reading.kind == "answers" and column.field not in (None, "building"):
            field = THETA
        if field is None or field.number is None:
            continue
        header = simplify(column.header.removesuffix(f"({column_letter(column.index)})"))
        if field is THETA:
            if not any(unicodedata.category(sign) == "Sc" for sign in header):
                continue
            message = _("This column is in money. Give each answer as a percentage.")
        elif "%" in units_in(header, currency).rest:
            message = _("This column is in percentages, which this field cannot take.")
        else:
            continue
        yield FileProblem(row, column.header, message)
