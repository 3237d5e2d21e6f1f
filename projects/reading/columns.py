"""Which of a table's columns is read as what."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from config.wording import gettext as _
from projects import catalogue
from projects.reading import limits, vocabulary
from projects.reading.cells import parse_percent
from projects.reading.currencies import names_another_currency
from projects.reading.fields import CONTACT_FIELDS, FIELDS, HAS
from projects.reading.grid import Line, column_letter
from projects.reading.headers import Headers, Match, Rank
from projects.reading.problems import Problem, listed
from projects.reading.result import Column, Reading
from projects.reading.text import fold, folded, shorten, simplify

_SAMPLES = 3
_HAS_PREFIX = re.compile(r"(?:has|יש)[ _-]*(.+)", re.IGNORECASE)
# These hold digits, but are never an answer.
_NOT_ANSWERS = folded("date|time|timestamp|submitted|row|index|תאריך|חותמת זמן|ת.ז.").union(
    vocabulary.FALLBACK_NAMES["id"],
    vocabulary.FALLBACK_NAMES["owner"],
    *({name, *vocabulary.FIELD_NAMES[name]} for name in CONTACT_FIELDS),
)


def mappable_fields(headers: Headers) -> dict[str, str]:
    fields = {name: _(field.label) for name, field in FIELDS[headers.kind].items()}
    labels = {key: catalogue.label(key) for key in headers.characteristics}
    if headers.kind == "answers":
        stated = _("Has it now: %(characteristic)s")
        labels |= {HAS + key: stated % {"characteristic": name} for key, name in labels.items()}
    return fields | {key: label for key, label in labels.items() if key not in fields}


def assign_columns(header: Line, rows: list[Line], headers: Headers, reading: Reading) -> None:
    """Fill in the reading's columns, with the problems of its headers."""
    titles = _unique_titles(header, rows)
    matches = {}
    for index, title in titles.items():
        mapped = headers.match(title)
        found = (
            mapped if mapped and mapped.rank == Rank.MAPPED else headers.match(header.cell(index))
        )
        if found:
            matches[index] = found
    declined = {index for index, found in matches.items() if not found.field}
    fields = _best_matches(matches, titles, header.number, headers, reading)
    if reading.kind == "answers" and headers.open_ended:
        named = {i: header.cell(i) for i in titles if header.cell(i) and i not in declined}
        _add_own_characteristics(fields, named, rows)
    for index, title in titles.items():
        samples = islice(filter(None, (row.cell(index) for row in rows)), _SAMPLES)
        reading.columns.append(
            Column(title, fields.get(index), tuple(map(shorten, samples)), index)
        )
    reading.problems += _foreign_currencies(reading, header.number, headers.currency)


def _unique_titles(header: Line, rows: list[Line]) -> dict[int, str]:
    """A name for each column that is not empty. A letter tells twins and nameless ones apart."""
    used = {index for line in (header, *rows) for index, cell in enumerate(line.cells) if cell}
    titles: dict[int, str] = {}
    taken = set()
    for index in sorted(used):
        title = " ".join(header.cell(index).split())
        if not title or fold(title) in taken:
            title = f"{title} ({column_letter(index)})".strip()
        taken.add(title if ":" in title else fold(title))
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
            if name.removeprefix(HAS) not in catalogue.LABELS:
                message = _("A column cannot be read as “%(field)s”. Choose one of: %(fields)s.")
                details = {"field": shorten(name), "fields": ", ".join(reading.fields)}
                reading.problems.append(Problem(row, titles[first], message % details))
            continue
        fields[first] = name
        if rivals:
            message = _("Several columns stand for %(field)s: %(columns)s. Ignore all but one.")
            details = {"field": name, "columns": listed(titles[i] for i in (first, *rivals))}
            reading.problems.append(Problem(row, titles[rivals[0]], message % details))
    return fields


def _can_be_mapped_to(name: str, headers: Headers, reading: Reading) -> bool:
    if reading.kind == "values":
        return name in reading.fields or name.startswith(("new:", "old:"))
    return name in reading.fields or headers.open_ended


def _add_own_characteristics(
    fields: dict[int, str], titles: dict[int, str], rows: list[Line]
) -> None:
    """In answers, any other column of numbers is a characteristic of the project's own."""
    free = {
        index: " ".join(title.split())
        for index, title in titles.items()
        if index not in fields and fold(title) not in _NOT_ANSWERS
        if len(title) <= limits.LONGEST_TEXT
    }
    stems = {i: fold(found[1]) for i, t in free.items() if (found := _HAS_PREFIX.fullmatch(t))}
    for index, title in free.items():
        if index not in stems and (fold(title) in stems.values() or _holds_numbers(index, rows)):
            fields[index] = title
    keys = {fold(key): key for key in fields.values()}
    for index, stem in stems.items():
        if stem in keys:
            fields[index] = HAS + keys[stem]
        elif _holds_numbers(index, rows) and not _holds_only_bits(index, rows):
            fields[index] = free[index]


def _holds_numbers(index: int, rows: list[Line]) -> bool:
    cells = list(islice(filter(None, (row.cell(index) for row in rows)), limits.SPARE_ROWS * 100))
    numbers = 0
    for cell in cells:
        try:
            parse_percent(cell, ".")
        except ValueError:
            continue
        numbers += 1
    return numbers > 0 and 2 * numbers >= len(cells)


def _holds_only_bits(index: int, rows: list[Line]) -> bool:
    return all(row.cell(index) in ("", "0", "1") for row in rows)


def _foreign_currencies(reading: Reading, row: int, currency: str) -> Iterator[Problem]:
    for column in reading.columns:
        field = FIELDS[reading.kind].get(column.field or "")
        is_money = field is not None and field.number == "money"
        if is_money and names_another_currency(simplify(column.header), currency):
            message = _("This column is in another currency. Give its amounts in %(currency)s.")
            yield Problem(row, column.header, message % {"currency": currency})
