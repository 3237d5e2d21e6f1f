"""XLSX workbooks, transitional or strict, streamed with what a person sees in them.

The libraries that stream a workbook give its values alone, without formats or hidden rows.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from openpyxl.utils import column_index_from_string, range_boundaries

from projects.spreadsheets.formats.archive import Archive, attributes, elements
from projects.spreadsheets.formats.grid import Area, Line, Looks, Sheet, sparse_line
from projects.spreadsheets.formats.xlsx_cells import Cells, is_on

# Formatting whole columns leaves millions of these. They can go where each names its place.
_EMPTY = (
    (rb'(?:<c r="[A-Z0-9]++"(?: [st]="\w++"){0,2}+ ?(?:/>|></c>))++', rb"<c(?:>|/| (?!r=))"),
    (rb'(?:<row r="[^<>]*+>(?:(?<=/>)|</row>))++', rb"<row(?:>|/| (?!r=))"),
)
_WORTH_TRIMMING = 500_000


def xlsx_sheets(archive: Archive) -> list[Sheet]:
    main = next(path for kind, path in _relations(archive, "").values() if kind == "officeDocument")
    relations = _relations(archive, main)
    parts = dict(relations.values())
    listed = []
    settings: dict[str, str] = {}
    for name, element in archive.elements(main):
        if name == "sheet":
            listed.append(attributes(element))
        elif name in ("workbookPr", "calcPr"):
            settings |= attributes(element)
    cells = Cells(archive, parts.get("styles"), parts.get("sharedStrings"), settings)
    trimmed: dict[str, bytes] = {}
    admitted: set[str] = set()

    def read(title: str, path: str, looks: Looks) -> Iterator[Line]:
        if path not in trimmed:
            trimmed[path] = _without_empties(archive.read(path))
        if title not in admitted:
            archive.admit(trimmed[path])
            admitted.add(title)
        return _lines(trimmed[path], cells, looks)

    return [
        Sheet(title, sheet.get("state", "visible") == "visible", partial(read, title, path))
        for sheet in listed
        for title, (kind, path) in [(sheet["name"], relations.get(sheet.get("id", ""), ("", "")))]
        if kind == "worksheet"
    ]


def _relations(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that this one refers to, by id."""
    folder, name = posixpath.split(part)
    return {
        element.attrib["Id"]: (
            element.attrib["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, element.attrib["Target"])).lstrip("/"),
        )
        for tag, element in archive.elements(posixpath.join(folder, "_rels", f"{name}.rels"))
        if tag == "Relationship"
    }


def _without_empties(part: bytes) -> bytes:
    if len(part) > _WORTH_TRIMMING:
        for empty, placeless in _EMPTY:
            if not re.search(placeless, part):
                part = re.sub(empty, b"", part)
    return part


def _lines(part: bytes, cells: Cells, looks: Looks) -> Iterator[Line]:
    filled: dict[int, str] = {}
    number, column = 0, -1
    for name, element in elements(part):
        if name == "c":
            letters = element.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) - 1 if letters else column + 1
            if len(element) and (text := cells.text(element)):
                filled[column] = text
        elif name == "row":
            number = int(float(element.get("r") or number + 1))
            if filled:
                yield sparse_line(number, filled, _is_hidden(element, "ht"))
            filled, column = {}, -1
        elif name == "col" and _is_hidden(element, "width"):
            looks.hide_columns(int(element.attrib["min"]) - 1, int(element.attrib["max"]))
        elif name == "mergeCell":
            left, top, right, bottom = range_boundaries(element.attrib["ref"])
            looks.merge(Area(top or 1, bottom or number, (left or 1) - 1, right or 1))
        elif name == "filterColumn":
            looks.filtered = True
        else:
            continue
        element.clear()


def _is_hidden(element: Element, size: str) -> bool:
    return is_on(element.get("hidden")) or element.get(size) in ("0", "0.0")
