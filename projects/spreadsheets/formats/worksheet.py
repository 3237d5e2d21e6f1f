"""A sheet that openpyxl has opened, line by line. Only programs written for 1.0.0 use it."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser
from openpyxl.xml.constants import ARC_WORKBOOK

from projects.spreadsheets.formats.grid import Line
from projects.spreadsheets.formats.workbook_cells import cell_text, never_calculated

_AWAITS_CALCULATION = re.compile(rb'fullCalcOnLoad="(?:1|true)"')


class SheetParser(WorkSheetParser):
    """Extends openpyxl's own parser, because its public streaming interface hides merged cells,
    hidden rows and formulas with no stored value, and pads rows to any size that a sheet claims.
    """

    def __init__(self, sheet: Any) -> None:
        book = sheet.parent
        super().__init__(
            sheet._get_source(),
            sheet._shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )
        self._sheet = sheet
        self._formats = {0: "General"}

    def close(self) -> None:
        self.source.close()

    def lines(self) -> Iterator[Line]:
        for number, placed in self.parse():
            if filled := {column: text for column, text in placed if text}:
                yield Line(number, [filled.get(column + 1, "") for column in range(max(filled))])

    def parse_cell(self, element: Any) -> tuple[int, str]:
        cell = super().parse_cell(element)
        if not cell["value"] and self._was_never_calculated(element, cell["value"]):
            return cell["column"], never_calculated(element.findtext(FORMULA_TAG))
        style = cell["style_id"] or 0
        if style not in self._formats:
            styled = ReadOnlyCell(self._sheet, 1, 1, None, style_id=style)
            self._formats[style] = styled.number_format
        text = cell_text(cell["value"], cell["data_type"] == "e", self._formats[style])
        return cell["column"], text

    def _was_never_calculated(self, element: Any, value: object) -> bool:
        if element.find(FORMULA_TAG) is None:
            return False
        if value is None:  # A result of empty text is marked as text, and is a true blank.
            return element.get("t") != "str" or element.find(VALUE_TAG) is None
        return self._zero_is_a_placeholder

    @cached_property
    def _zero_is_a_placeholder(self) -> bool:
        """Some programs store 0 for every formula, and ask the spreadsheet to calculate it."""
        archive = self._sheet.parent._archive
        listed = ARC_WORKBOOK in archive.namelist()
        return listed and bool(_AWAITS_CALCULATION.search(archive.read(ARC_WORKBOOK)))
