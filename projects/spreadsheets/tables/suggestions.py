"""What each unread column probably is, by its name and by its cells."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from itertools import islice

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.contacts import parse_emails, parse_phones
from projects.spreadsheets.cells.directions import parse_directions
from projects.spreadsheets.cells.measures import parse_area, parse_floor, parse_percent, parse_rooms
from projects.spreadsheets.cells.numbers import roughly
from projects.spreadsheets.cells.text import fold, shorten, simplify
from projects.spreadsheets.cells.yes_no import parse_mark
from projects.spreadsheets.formats.grid import Line
from projects.spreadsheets.problems import Remedy
from projects.spreadsheets.result import Column, Reading
from projects.spreadsheets.tables.fields import FIELDS, HAS
from projects.spreadsheets.tables.headers import Headers, header_key, is_an_annex

_PRICE = r"pric|cost|valu|amount|worth|apprais|מחיר|שווי|עלות|סכום|שומה"
_AREA = r"area|size|sq|m2|m²|footprint|surface|שטח|גודל|מ\"ר"
# For each field: words that its header may hold, and whether a cell could be one of its own.
_SIGNS: dict[str, tuple[str, Callable[[str], object]]] = {
    "price_per_sqm": (rf"(?:{_PRICE}|rate).*(?:per|/|למ\"ר|למטר)", lambda c: roughly(c) >= 500),
    "appraised_value": (r"apprais|valuat|שמא|שומה", lambda c: roughly(c) >= 50_000),
    "price": (_PRICE, lambda c: roughly(c) >= 50_000 and not re.search(r"^0|[0-9][-/][0-9]", c)),
    "balcony_area": (r"balc|terrace|מרפס", lambda c: 0 <= parse_area(c, ".") < 300),
    "storage_area": (
        r"(?:stor(?:age|e)|מחסן)(?!.*(?:no|num|מס))",
        lambda c: parse_area(c, ".") < 50,
    ),
    "area": (_AREA, lambda c: 20 <= parse_area(c, ".") <= 600),
    "rooms": (
        r"room|\bbed|\bbr\b|\brms?\b|חדר|חד'",
        lambda c: parse_rooms(c, ".") * 2 in range(2, 17),
    ),
    "floor": (
        r"floor|\bfl\b|\bflr|level|lvl|stor(?:e?y)|קומ",
        lambda c: -3 <= parse_floor(c) <= 80,
    ),
    "directions": (r"direct|orient|fac(?:e|ing)|כיוו|כוו", parse_directions),
    "email": (r"mail|דוא|מייל", parse_emails),
    "phone": (r"phone|mobile|\btel|cell|טל|נייד", parse_phones),
    "building": (
        r"build|tower|block|house|address|בניי?ן|מבנה|כתובת",
        lambda c: len(c) < 40 and not re.search(r"@|[0-9]\.[0-9]", c),
    ),
    "id": (
        r"\b(?:id|no|num|number|ref|code|apt|unit|flat|lot)\b|#|apartment|דירה|מס|קוד",
        lambda c: len(c) < 20,
    ),
    "owner": (
        r"owner|resident|tenant|household|family|name|בעל|דייר|משפח|שם",
        lambda c: len(c) < 64,
    ),
}
# Cells alone show these, whatever the header says.
_UNMISTAKABLE = ("email", "directions")
# Beside a plain "Price", such a column may be the one that counts.
_PRICE_TO_PAY = re.compile(
    rf'(?:{_PRICE}).*(?:(?:incl\S*|with) .*vat|(?<!לא )כולל .*מע"?מ|'
    r"after discount|אחרי הנחה|לאחר הנחה)"
)
_CELLS_JUDGED = 50
_MOST_OFFERED = 3


def suggest(lines: list[Line], headers: Headers, reading: Reading, hidden: set[int]) -> None:
    """Fill in each column's suggestion, and offer them where a needed column is missing."""
    read = {column.field for column in reading.columns if column.index not in hidden}
    open_fields = [name for name in reading.fields if name not in read]
    needed = {name for name, field in FIELDS[reading.kind].items() if field.required} - read
    needed |= {"price"} - read if "price_per_sqm" not in read else set()
    names = {name: key for name, key in headers.known_names().items() if key in open_fields}
    scores: dict[str, list[tuple[int, Column]]] = {}
    for place, column in enumerate(reading.columns):
        if column.field or header_key(column.header) in headers.mapping or reading.kind == "values":
            continue
        cells = list(
            islice(filter(None, (line.cell(column.index) for line in lines)), _CELLS_JUDGED)
        )
        near = [names[name] for name in get_close_matches(fold(column.header), names, 1, 0.85)]
        own = {
            name: score
            for name in open_fields
            if cells
            and (score := _score(name, column, cells, name in near, name in needed, headers))
        }
        if own:
            reading.columns[place] = replace(column, suggestion=max(own, key=own.__getitem__))
        elif "price" in read and _is_the_price_to_pay(column.header):
            reading.columns[place] = replace(column, suggestion="price")
        for name, score in own.items():
            scores.setdefault(name, []).append((score, column))
    for findings in (reading.problems, reading.warnings):
        for place, finding in enumerate(findings):
            if (name := reading.missing.get(finding, "")) and name in scores:
                best = sorted(scores[name], key=lambda each: -each[0])[:_MOST_OFFERED]
                remedies = tuple(read_as(column, name, reading) for _score, column in best)
                findings[place] = replace(finding, remedies=(*finding.remedies, *remedies))


def read_as(column: Column, name: str, reading: Reading) -> Remedy:
    # A run's other files may have a header such as `price` too, in another role.
    is_common = fold(column.header) == fold(name) and reading.kind != "values"
    details = {"column": shorten(column.header), "field": reading.fields.get(name, name)}
    return Remedy(
        _("Read “%(column)s” as “%(field)s”") % details,
        {"mapping": {column.header: name}},
        reading.kind if is_common else "",
    )


def _is_the_price_to_pay(header: str) -> bool:
    return bool(_PRICE_TO_PAY.search(simplify(header))) and not is_an_annex(header)


def _score(
    name: str, column: Column, cells: list[str], is_near: bool, is_needed: bool, headers: Headers
) -> int:
    """0 for no suggestion. A name that fits counts for more than cells that do."""
    header = simplify(column.header).replace("_", " ")
    if name in _SIGNS:
        words, fits = _SIGNS[name]
        if is_an_annex(header) and name in FIELDS[headers.kind]:
            return 0
        if name in ("id", "owner") and len(set(cells)) < len(cells) * (
            0.9 if name == "id" else 0.5
        ):
            return 0
        is_named = bool(re.search(words, header))
        if name in ("price", "appraised_value") and is_named:  # It may be in thousands.
            fits = roughly
    else:
        key = name.removeprefix(HAS)
        known = headers.characteristics.get(key, frozenset())
        is_named = any(len(each) > 3 and each in fold(header) for each in known)

        def fits(cell: str) -> object:
            if headers.kind == "answers" and key == name:
                return parse_percent(cell, ".") is not None
            return parse_mark(cell, key, known)

    if not (is_named or is_near or is_needed or name in _UNMISTAKABLE):
        return 0
    fitting = 0
    for cell in cells:
        with suppress(ValueError):
            fitting += bool(fits(cell))
    return 1 + 4 * is_near + 2 * is_named + is_needed if fitting >= 0.8 * len(cells) else 0
