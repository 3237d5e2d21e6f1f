"""What a person sees in a sheet, in each format of workbook."""

import io
import zipfile
from datetime import date

import pytest
import xlwt
from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from projects.spreadsheets.formats.worksheet import SheetParser
from tests.projects.spreadsheets.files import (
    HEADER,
    column,
    messages,
    pasted,
    places,
    read,
    read_column,
    rewritten,
    saved,
    workbook,
)

# Row 3 is struck through, row 4 and the column `price` are hidden, and one price is shown in K.
ROWS = [[*HEADER, "Market price"], *([number, 70, 2, 3, 1e6, 2e6] for number in (1, 2, 3))]


def as_xlsx():
    book = workbook(ROWS)
    sheet = book.active
    sheet["A3"].font = Font(strike=True)
    sheet.row_dimensions[4].hidden = sheet.column_dimensions["E"].hidden = True
    sheet["F2"], sheet["F2"].number_format = 2000, '#,##0"K"'
    return saved(book)


def as_strict_xlsx():
    main = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    relations = b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    content = rewritten(as_xlsx(), main, b"http://purl.oclc.org/ooxml/spreadsheetml/main")
    return rewritten(content, relations, b"http://purl.oclc.org/ooxml/officeDocument/relationships")


def as_xls(changed=None):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet")
    styled = {
        (2, 0): (2, xlwt.easyxf("font: struck_out on")),
        (1, 5): changed or (2000, xlwt.easyxf(num_format_str='#,##0"K"')),
    }
    for row, cells in enumerate(ROWS):
        for index, cell in enumerate(cells):
            sheet.write(row, index, *styled.get((row, index), (cell,)))
    sheet.row(3).hidden = sheet.col(4).hidden = True
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods(rows, columns=""):
    body = (
        '<d xmlns:t="t" xmlns:o="o"><style o:name="struck"><p o:text-line-through-style="solid"/>'
        f'</style><t:table t:name="Sheet">{columns}{rows}</t:table></d>'
    )
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", body)
    return content.getvalue()


def ods_row(cells, about=""):
    def cell(value):
        if str(value).startswith("<"):
            return value
        number = f'o:value-type="float" o:value="{value}"' if not isinstance(value, str) else ""
        return f"<t:table-cell {number}><p>{value}</p></t:table-cell>"

    padding = '<t:table-cell t:number-columns-repeated="16000"/>'
    return f"<t:table-row {about}>{''.join(map(cell, cells))}{padding}</t:table-row>"


def as_ods():
    in_thousands = '<t:table-cell o:value-type="float" o:value="2000"><p>2,000K</p></t:table-cell>'
    struck = '<t:table-cell t:style-name="struck"><p>2</p></t:table-cell>'
    return ods(
        ods_row(ROWS[0])
        + ods_row([*ROWS[1][:5], in_thousands])
        + ods_row([struck, *ROWS[2][1:]])
        + ods_row(ROWS[3], 't:visibility="collapse"')
        + ods_row([], 't:number-rows-repeated="1048000"'),
        '<t:table-column t:number-columns-repeated="4"/><t:table-column t:visibility="collapse"/>',
    )


@pytest.mark.parametrize("make", [as_xlsx, as_strict_xlsx, as_xls, as_ods])
def test_struck_and_hidden_cells_are_questions_in_every_format(make):
    content = make()
    problems = read(content, "new").problems
    assert places(problems) == [(1, "price"), (3, None), (4, None)]
    for which, ids, prices in ((0, ["1"], [2e6]), (1, ["1", "2", "3"], [1e6] * 3)):
        options = {name: value for p in problems for name, value in pasted(p, which).items()}
        reading = read(content, "new", **options)
        assert (reading.problems, column(reading, "id"), column(reading, "price")) == (
            [],
            ids,
            prices,
        )


def test_a_date_in_the_other_formats():
    old = as_xls((date(2026, 7, 3), xlwt.easyxf(num_format_str="d/m")))
    assert "2026-07-03" in messages(read(old, mapping={"Market price": "price"}).problems)
    day = '<t:table-cell o:value-type="date" o:date-value="2026-07-03"><p>3/7</p></t:table-cell>'
    assert "2026-07-03" in messages(
        read(ods(ods_row(HEADER) + ods_row([day, *ROWS[1][1:5]]))).problems
    )


def test_a_percentage_in_an_ods_file():
    share = '<t:table-cell o:value-type="percentage" o:value="0.05"><p>5,0 %</p></t:table-cell>'
    reading = read(ods(ods_row(["owner", "view"]) + ods_row(["a", share])), "answers")
    assert column(reading, "theta") == [{"view": 5}]


def test_rows_that_a_filter_hides_are_read():
    book = workbook([row[:5] for row in ROWS])
    book.active.auto_filter.ref = "A1:E4"
    book.active.auto_filter.add_filter_column(0, ["1"])
    book.active.row_dimensions[3].hidden = True
    reading = read(saved(book))
    assert (reading.problems, len(reading.rows), places(reading.warnings)) == ([], 3, [(3, None)])


def test_a_struck_price_is_not_read_unasked():
    book = workbook([row[:5] for row in ROWS])
    book.active["E2"] = CellRichText(TextBlock(InlineFont(strike=True), "2000000"))
    assert places(read(saved(book)).problems) == [(2, "price")]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Status", ["Available", "SOLD", ""]),
        ("סטטוס", ["פנויה", "נמכרה", "דירת בעלים"]),
        ("Sale status", ["for sale", "Reserved (Levi)", "not sold"]),
        ("Sold", ["no", "yes", ""]),
        ("Available?", ["yes", "no", "✓"]),
        ("price", ["2000000", "נמכר", "2000000"]),
    ],
)
def test_a_sold_apartment_is_reserved(header, cells):
    reading = read_column(header, cells, "new")
    assert (reading.problems, column(reading, "reserved")) == ([], [False, True, False])
    assert "sold" in messages(reading.warnings)


@pytest.mark.parametrize(
    ("header", "cells", "which"),
    [
        ("Status", ["free", "option"], 1),
        ("Notes", ["parking sold", "Sold"], 0),
        ("הערות", ["טרם נמכרה", "הדירה נמכרה"], 0),
        ("שיוך", ["בעלים", "יזם"], 0),
        ("Buyer", ["", "Levi"], 0),
        ("Status", ["", "Under negotiation"], 1),
    ],
)
def test_an_unclear_status_is_asked_about(header, cells, which):
    (problem,) = read_column(header, cells, "new").problems
    reading = read_column(header, cells, "new", **pasted(problem, which))
    assert (reading.problems, column(reading, "reserved")) == ([], [False, True])


@pytest.mark.parametrize(
    ("header", "cells"), [("Status", ["planned", "built"]), ("מצב", ["שמור", "חדש"])]
)
def test_a_status_that_is_not_about_sales_is_ignored(header, cells):
    reading = read_column(header, cells, "new")
    assert (reading.problems, reading.columns[-1].field) == ([], None)


@pytest.mark.parametrize(
    ("place", "filler", "is_read"),
    [
        (b"</sheetData>", b'<row r="9"><c r="A9" s="0"/><c r="B9"/></row>' * 50_000, True),
        (b"</sheetData>", b"<row>" + b"<c/>" * 3_100_000 + b"</row>", False),
        (b"</cellXfs>", b"<xf/>" * 700_000, False),
    ],
    ids=["formatted cells", "bare cells", "styles"],
)
def test_a_workbook_swollen_with_nothing_is_read_or_refused(place, filler, is_read):
    content = rewritten(saved(workbook([HEADER, ROWS[1][:5]])), place, filler + place)
    reading = read(content)
    assert len(reading.rows) == is_read
    assert ("far more cells or styles" in messages(reading.problems)) != is_read


def test_a_repeated_row_cannot_fill_the_memory():
    content = ods(ods_row(HEADER) + ods_row(ROWS[1][:5], 't:number-rows-repeated="1000000000"'))
    assert "more rows" in messages(read(content).problems)


def test_the_released_parser_of_openpyxl_sheets():
    book = load_workbook(io.BytesIO(saved(workbook([["a", 1]]))), read_only=True)
    parser = SheetParser(book.active)
    assert [line.cells for line in parser.lines()] == [["a", "1"]]
    parser.close()
