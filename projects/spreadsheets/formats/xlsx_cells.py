"""The cells of an XLSX workbook, with their shared texts and their styles."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS

from projects.spreadsheets.formats.archive import Archive, children, elements, local_name
from projects.spreadsheets.formats.grid import struck_through
from projects.spreadsheets.formats.workbook_cells import (
    cell_text,
    never_calculated,
    number_text,
    stored_date,
)

_PLAIN = ("General", False)


class Cells:
    def __init__(
        self, archive: Archive, styles: str | None, texts: str | None, settings: Mapping[str, str]
    ) -> None:
        self._styles = _styles(archive, styles) if styles and styles in archive else {}
        self._texts = []
        if texts and texts in archive:
            for name, element in elements(archive.admit(archive.read(texts))):
                if name == "si":
                    self._texts.append(_rich_text(element) if len(element) else "")
                    element.clear()
        self._from_1904 = is_on(settings.get("date1904"))
        # Some programs store 0 for every formula, and ask the spreadsheet to calculate it.
        self._zero_is_a_placeholder = is_on(settings.get("fullCalcOnLoad"))

    def text(self, cell: Element) -> str:
        parts = {local_name(child.tag): child for child in cell}
        stored = parts["v"].text if "v" in parts else None
        kind = cell.get("t", "n")
        if "f" in parts and "is" not in parts:
            # A result of empty text is marked as text, and is a true blank.
            is_missing = not stored and (kind != "str" or "v" not in parts)
            if is_missing or (self._zero_is_a_placeholder and kind != "str" and stored == "0"):
                return never_calculated(parts["f"].text or "")
        number_format, is_struck = self._styles.get(cell.get("s", "0"), _PLAIN)
        if "is" in parts:
            text = _rich_text(parts["is"])
        elif not stored:
            return ""
        elif kind == "s":
            text = self._texts[int(stored)]
        elif kind == "n":
            number = int(stored) if stored.lstrip("-").isdigit() else float(stored)
            text = number_text(number, number_format, self._from_1904)
        elif kind == "d":
            text = stored_date(stored)
        else:
            text = cell_text(is_on(stored) if kind == "b" else stored, kind == "e", number_format)
        return struck_through(text) if is_struck else text


def is_on(value: str | None) -> bool:
    return value in ("1", "true")


def _styles(archive: Archive, path: str) -> dict[str, tuple[str, bool]]:
    """Each style's number format, and whether its font is struck through."""
    formats: dict[str, str] = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    struck: set[str] = set()
    uses = []
    for name, element in archive.elements(path):
        if name == "numFmts":
            formats |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in element}
        elif name == "fonts":
            struck = {str(place) for place, font in enumerate(element) if _is_struck(font)}
        elif name == "cellXfs":
            uses = [(style.get("numFmtId", "0"), style.get("fontId")) for style in element]
    return {
        str(place): (formats.get(number, "General"), font in struck)
        for place, (number, font) in enumerate(uses)
    }


def _is_struck(font: Element) -> bool:
    return any(is_on(each.get("val", "1")) for each in children(font, "strike"))


def _rich_text(holder: Element) -> str:
    runs = children(holder, "r")
    pieces = (piece.text or "" for run in (holder, *runs) for piece in children(run, "t"))
    text = cell_text("".join(pieces), False, "General")
    is_struck = any(_is_struck(font) for run in runs for font in children(run, "rPr"))
    return struck_through(text) if is_struck else text
