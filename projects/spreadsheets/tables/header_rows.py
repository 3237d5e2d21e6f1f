"""Headers that take more than one row: groups above them, and parts or units below."""

import re

from projects.spreadsheets.cells.measures import is_a_dash
from projects.spreadsheets.cells.numbers import roughly
from projects.spreadsheets.cells.text import fold, folded
from projects.spreadsheets.cells.units import units_in
from projects.spreadsheets.formats.grid import Line
from projects.spreadsheets.tables.fields import FIELDS, naming_field
from projects.spreadsheets.tables.headers import Headers, Rank, is_an_annex
from projects.spreadsheets.tables.place_names import sheet_kinds

# Under "Parking", these are the parking's own and not the apartment's.
_GENERIC = folded(
    "price|value|area|size|floor|level|no|number|id|type|sqm|m2|מחיר|שווי|שטח|גודל|קומה|מספר|מס'|סוג"
)
_NO_UNIT = folded("|sqm|per sqm|no|number|yes/no|y/n|text|count|מס'|מספר|כן/לא")
_SINGULAR = {"areas": "Area", "prices": "Price", "שטחים": "שטח", "מחירים": "מחיר"}
_APARTMENT = re.compile(r"apartment|\b(?:apt|flat|unit|home|property)\b|דיר[הות]|נכס")
_ITS_FACTS = re.compile(r"pric|valu|area|size|detail|מחיר|שווי|שטח|פרטי|נתוני")
_SMALLEST_AREA = 10


def split_at_header(
    lines: list[Line], place: int, headers: Headers
) -> tuple[list[Line], Line, list[Line]]:
    """The lines above the header, the header as one line, and the lines below it."""
    above, header, below = lines[:place], lines[place], lines[place + 1 :]
    if headers.kind == "values":
        units = {cell for line in below[:1] for cell in line.cells if cell and not is_a_dash(cell)}
        is_nameless = bool(below) and (not below[0].cell(0) or is_a_dash(below[0].cell(0)))
        if is_nameless and all(_is_a_unit(cell, headers) for cell in units):
            above.append(below.pop(0)._replace(cells=[f"({unit})" for unit in sorted(units)]))
        return above, header, below
    if above and _groups(above[-1], header, headers):
        header = _joined(above.pop(), header, headers, lower_leads=True)
    # Qualtrics puts each question's wording, and then its own name for it, under the header.
    if len(below) > 1 and any('"ImportId"' in cell for cell in below[1].cells):
        below = below[2:]
    for _more in range(2):
        if below and _continues(header, below[0], headers):
            header = _joined(header, below.pop(0), headers, lower_leads=False)
    return above, header, below


def with_row_names(header: Line, below: list[Line], headers: Headers) -> Line:
    """R numbers the rows in a first column that has no header, so every header is one too early."""
    if not below or any(len(line.cells) != len(header.cells) + 1 for line in below):
        return header
    if not all(line.cells[0].isdigit() for line in below) or not any(r.cells[-1] for r in below):
        return header
    fields = [found and found.field for found in map(headers.match, header.cells)]
    if "area" in fields:
        at = fields.index("area")
        is_wrong = any(not _is_an_area(line.cells[at]) for line in below)
        is_shifted = is_wrong and all(_is_an_area(line.cells[at + 1]) for line in below)
    else:
        is_shifted = fields[0] == "owner" and all(_is_a_name(line.cells[1]) for line in below)
    return header._replace(cells=["", *header.cells]) if is_shifted else header


def _is_an_area(cell: str) -> bool:
    return not _is_a_name(cell) and _SMALLEST_AREA <= roughly(cell) < 100 * _SMALLEST_AREA


def _is_a_name(cell: str) -> bool:
    return cell[:1].isalpha()


def _groups(upper: Line, header: Line, headers: Headers) -> bool:
    """Whether the line above is part of the header. A title keeps to the first columns."""
    filled = [index for index, cell in enumerate(upper.cells) if cell]
    if upper.number + 1 != header.number or _has_figures(upper, headers):
        return False
    is_beside = any(
        header.cell(i) in ("", upper.cell(i)) and headers.match(upper.cell(i)) for i in filled
    )
    return filled[-1] > 1 or (is_beside and len(filled) > 1)


def _continues(header: Line, lower: Line, headers: Headers) -> bool:
    """Whether the line below is more of the header: no figures, and a known name or a unit."""
    if _has_figures(lower, headers):
        return False
    naming = naming_field(headers.kind)
    for index, title in enumerate(header.cells):
        found, cell = headers.match(title), lower.cell(index)
        if naming == "owner" and found and found.field == naming and cell not in ("", title):
            return False
    return any(
        cell
        and (
            headers.match(cell) or _is_a_unit(cell, headers) or _pair(header.cell(i), cell, headers)
        )
        for i, cell in enumerate(lower.cells)
    )


def _has_figures(line: Line, headers: Headers) -> bool:
    cells = (cell for cell in line.cells if re.search("[0-9]", cell) and not headers.match(cell))
    return any(
        not re.search(r"[^\W\d]{3}.*[^\W\d]{3}", cell)
        and re.search("[0-9]", units_in(cell, headers.currency).rest)
        for cell in cells
    )


def _is_a_unit(cell: str, headers: Headers) -> bool:
    return fold(units_in(cell, headers.currency).rest) in _NO_UNIT and cell.lower() not in (
        "no",
        "-",
    )


def _joined(upper: Line, lower: Line, headers: Headers, lower_leads: bool) -> Line:
    cells, groups, group = [], [], ""
    for index in range(max(len(upper.cells), len(lower.cells))):
        top, part = upper.cell(index), lower.cell(index)
        # A group's name stands over its first column, and holds while its parts go on.
        group = top or (group if part else "")
        group = _SINGULAR.get(fold(group), group)
        groups.append(group if part else "")
        is_alone = bool(top) and bool(upper.cell(index + 1) or not lower.cell(index + 1))
        if not part or not group or fold(part) == fold(group):
            cells.append(part or top)
        elif pair := _pair(group, part, headers):
            cells.append(pair)
        elif _is_of_an_annex(group, part, headers):
            cells.append(f"{group} {part}")
        elif _is_a_unit(part, headers) and not lower_leads:
            cells.append(top if fold(part) in _NO_UNIT - {"", "sqm"} else f"{group} ({part})")
        elif _gives_a_unit(group, part, headers):
            cells.append(f"{part} ({units_in(group, headers.currency).in_words()})")
        elif headers.match(part) or (lower_leads and not headers.match(group)):
            cells.append(part)
        else:
            cells.append(top if is_alone and _is_plain(part, headers) else f"{group} {part}")
    return lower._replace(cells=_told_apart(cells, groups, headers))


def _is_of_an_annex(group: str, part: str, headers: Headers) -> bool:
    """Whether the two name something like a parking space's price, in either order."""
    if is_an_annex(group):
        return fold(units_in(part, headers.currency).rest) in _GENERIC
    found = headers.match(group)
    return bool(found and found.field == "price" and is_an_annex(part))


def _told_apart(cells: list[str], groups: list[str], headers: Headers) -> list[str]:
    """Beside the apartment's own price, "Price" under "Upgrades" keeps its group's name."""
    if headers.kind not in ("old", "new"):
        return cells
    claims = {
        index: (found.field, _nearness(groups[index], headers.kind))
        for index, found in enumerate(map(headers.match, cells))
        if found and Rank.MAPPED < found.rank < Rank.FALLBACK
    }
    outdone = {
        index
        for index, (field, nearness) in claims.items()
        if any(other == field and nearer > nearness for other, nearer in claims.values())
    }
    return [f"{groups[i]} {cell}" if i in outdone else cell for i, cell in enumerate(cells)]


def _nearness(group: str, kind: str) -> int:
    """2 if the group is about this file's apartments, 0 if about the other file's, else 1."""
    if _APARTMENT.search(group.lower()):
        return 2 if sheet_kinds(group) in ([], [kind]) else 0
    return 2 if not group or _ITS_FACTS.search(group.lower()) else 1


def _pair(group: str, part: str, headers: Headers) -> str:
    """The two names as one known header, as "Area" over "Balcony" is."""
    for name in (f"{group} {part}", f"{part} {group}") if group else ():
        found, own = headers.match(name), headers.match(part)
        if found and not (
            own and own.field == found.field and not _gives_a_unit(group, part, headers)
        ):
            return name
    return ""


def _gives_a_unit(group: str, part: str, headers: Headers) -> bool:
    """Whether a group such as "Prices (thousands)" says what the numbers under it are."""
    found = headers.match(part)
    field = FIELDS[headers.kind].get(found.field) if found else None
    units = units_in(group, headers.currency)
    if field and field.number == "money":
        return units.scale > 1 or bool(units.currencies)
    return bool(found and found.field.endswith("area") and units.area == "sqft")


def _is_plain(part: str, headers: Headers) -> bool:
    """Whether a line of description under a header leaves its numbers' meaning alone."""
    units = units_in(part, headers.currency)
    return units.scale == 1 and not units.area and not units.currencies
