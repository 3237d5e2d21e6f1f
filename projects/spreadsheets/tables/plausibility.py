"""Warnings about values that can be read, but are probably slips."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from statistics import median
from typing import Any

from config.i18n.wording import gettext as _
from projects.spreadsheets.cells.measures import became_a_date
from projects.spreadsheets.cells.units import THOUSAND
from projects.spreadsheets.formats.grid import Line, StoredNumber
from projects.spreadsheets.price_levels import levels
from projects.spreadsheets.problems import FileProblem, Remedy
from projects.spreadsheets.result import Column, Reading

_USUAL = {
    "area": (10, 600),
    "rooms": (1, 12),
    "floor": (-3, 100),
    "min_added_area": (0, 200),
    "min_floors_up": (0, 50),
}
# Half of a slipped digit's factor of ten, so that a slip in a cheap or dear home shows too.
_FAR_OFF = 5
_LARGEST_USUAL_PERCENT = 100
# With fewer answers than this, all may well be below one per cent.
_ENOUGH_ANSWERS = 5
_SMALL_FRACTION = 0.25
_SHORT_DATE = re.compile(r"[0-3]?[0-9]([./])[0-3]?[0-9]\1[0-9]{2}")
# The days from 2020 to 2036, as a spreadsheet counts them.
_DATE_AS_NUMBER = re.compile(r"4[4-9][0-9]{3}")
# In any currency, no square metre costs less.
_LEAST_PER_SQM = 150
_PHONE_WITHOUT_ZERO = re.compile(r"[2-9][0-9]{7,8}")


def implausible(reading: Reading) -> Iterator[FileProblem]:
    if reading.kind == "answers":
        yield from _odd_answers(reading)
    elif reading.kind in ("old", "new"):
        yield from _odd_sizes(reading)
        yield from _odd_ids(reading)
        yield from _odd_phones(reading)
        for name in ("price", "price_per_sqm", "appraised_value"):
            yield from _odd_prices(reading, name)


def fractions_among_percentages(column: Column, lines: list[Line]) -> Iterator[FileProblem]:
    """A workbook stores 5% as 0.05, so a cell that lost its format looks a hundredfold small."""
    cells = {line.number: line.cell(column.index) for line in lines}
    stored = {row: cell for row, cell in cells.items() if isinstance(cell, StoredNumber)}
    if any(cell.endswith("%") for cell in stored.values()):
        message = _(
            "Unlike others in its column, %(value)s is not formatted as a percentage. "
            "It was read as %(value)s per cent."
        )
        for row, cell in stored.items():
            if cell.lstrip("-").startswith("0.") and not cell.endswith("%"):
                yield FileProblem(row, column.header, message % {"value": cell})


def ids_like_dates(reading: Reading) -> Iterator[FileProblem]:
    """Ids such as 3/4/26 and 46115 are dates only if the others are of another form."""
    ids = {row["row"]: row["id"] for row in reading.rows if row.get("id")}
    dates = {row for row, name in ids.items() if _SHORT_DATE.fullmatch(name)}
    others = (name for row, name in ids.items() if row not in dates)
    if any(2 in (name.count("/"), name.count(".")) for name in others):
        dates = set()
    serials = {row for row, name in ids.items() if _DATE_AS_NUMBER.fullmatch(name)}
    if not any(re.search("[0-9]{4}", name) for row, name in ids.items() if row not in serials):
        dates |= serials
    for row in sorted(dates) if 2 * len(dates) < len(ids) else ():
        yield FileProblem(row, reading.header("id"), str(became_a_date(ids[row])))


def tiny_prices(reading: Reading, settled: Collection[str]) -> Iterator[FileProblem]:
    """One file alone cannot show that it is in thousands, so this is only a warning."""
    for level in levels(reading.kind, reading.rows):
        if level.per_sqm < _LEAST_PER_SQM and level.field not in settled:
            message = _("A square metre comes to only %(rate)s. Are these thousands or millions?")
            label, unit = _("The amounts are in thousands"), "thousands"
            if level.per_sqm * THOUSAND < _LEAST_PER_SQM:
                label, unit = _("The amounts are in millions"), "millions"
            remedy = Remedy(label, {"units": {level.field: unit}}, reading.kind)
            text = message % {"rate": f"{level.per_sqm:.3g}"}
            yield FileProblem(None, reading.header(level.field), text, remedies=(remedy,))


def _figure(value: float) -> str:
    return f"{value:,.12g}"


def _odd_sizes(reading: Reading) -> Iterator[FileProblem]:
    for name, (least, most) in _USUAL.items():
        header = reading.header(name)
        for row in reading.rows:
            if row.get(name) is not None and not least <= row[name] <= most:
                message = _("%(value)s is outside the usual range, %(least)s to %(most)s.")
                details = {"value": _figure(row[name]), "least": least, "most": most}
                yield FileProblem(row["row"], header, message % details)


def _odd_ids(reading: Reading) -> Iterator[FileProblem]:
    ids = [row["id"] or "" for row in reading.rows]
    if ids and all(re.fullmatch(r"[0-9]+\.0", name) for name in ids):
        message = _("Every id ends in .0, which a program may have added. It stays part of the id.")
        yield FileProblem(None, reading.header("id"), message)


def _odd_phones(reading: Reading) -> Iterator[FileProblem]:
    header = reading.header("phone")
    for row in reading.rows:
        for phone in filter(_PHONE_WITHOUT_ZERO.fullmatch, row.get("phone") or ()):
            message = _("“%(value)s” may have lost its leading zero in a spreadsheet.")
            yield FileProblem(row["row"], header, message % {"value": phone})


def _odd_prices(reading: Reading, name: str) -> Iterator[FileProblem]:
    def per_sqm(row: dict[str, Any]) -> float:
        return float(row[name] if name == "price_per_sqm" else row[name] / row["area"])

    rows = [row for row in reading.rows if row.get(name) is not None and row["area"]]
    if len(rows) < 2 or not (usual := median(map(per_sqm, rows))):
        return
    header = reading.header(name)
    for row in rows:
        if not usual / _FAR_OFF < per_sqm(row) < usual * _FAR_OFF:
            message = _(
                "%(value)s comes to %(rate)s a square metre, far from this file's usual %(usual)s."
            )
            rates = {"rate": _figure(round(per_sqm(row), 0)), "usual": _figure(round(usual, 0))}
            yield FileProblem(row["row"], header, message % {"value": _figure(row[name]), **rates})


def _odd_answers(reading: Reading) -> Iterator[FileProblem]:
    headers = {column.field: column.header for column in reading.columns}
    sizes = []
    by_key = defaultdict(list)
    label = _("Read 0.05 as five per cent")
    for row in reading.rows:
        for key, theta in row["theta"].items():
            if not theta:
                continue
            sizes.append(abs(theta))
            by_key[key].append(abs(theta))
            if theta > _LARGEST_USUAL_PERCENT or theta <= -_LARGEST_USUAL_PERCENT:
                message = _("%(value)s per cent is unusual. Answers are percentages, not amounts.")
                yield FileProblem(row["row"], headers[key], message % {"value": _figure(theta)})
    if len(sizes) >= _ENOUGH_ANSWERS and max(sizes) < 1:
        message = _("Every answer is below one per cent. For five per cent write 5, not 0.05.")
        remedy = Remedy(label, {"units": dict.fromkeys(by_key, "fractions")}, "answers")
        yield FileProblem(None, None, message, remedies=(remedy,))
        return
    for key, own in by_key.items() if sizes and max(sizes) >= 1 else ():
        if len(own) > 1 and max(own) < (1 if len(own) > 2 else _SMALL_FRACTION):
            message = _(
                "Every answer here is below one per cent. For five per cent write 5, not 0.05."
            )
            remedy = Remedy(label, {"units": {key: "fractions"}}, "answers")
            yield FileProblem(None, headers[key], message, remedies=(remedy,))
