from datetime import date

import pytest

from projects.spreadsheets import limits
from tests.projects.spreadsheets.files import (
    HEADER,
    add_sheet,
    column,
    places,
    read,
    rewritten,
    saved,
    workbook,
)

ROW = [1, 70, 2, 3, 2_000_000]


def with_cell(name, value, number_format="General"):
    cells = {**dict(zip(HEADER, ROW, strict=True)), name: value}
    book = workbook([list(cells), list(cells.values())])
    book.active.cell(2, list(cells).index(name) + 1).number_format = number_format
    return saved(book)


@pytest.mark.parametrize(
    ("name", "value", "number_format", "expected"),
    [
        ("id", 7, "000", "007"),
        ("id", 12.0, "General", "12"),
        ("id", 1.1, "0.00", "1.10"),
        ("id", "7_x000D_", "General", "7"),
        ("phone", 500000000, "000\\-0000000", ["050-0000000"]),
        ("area", 72.125, "0", 72.125),
        ("price", 850.125, "General", 850.125),
        ("price", 2_000_000, '"₪"\\ #,##0', 2_000_000),
        ("price", 2_000_000, "[$₪-40D] #,##0", 2_000_000),
        ("price", 2_000_000, "[$-409]#,##0", 2_000_000),
        ("floor", 3.0000000000000004, "General", 3),
        ("view", True, "General", True),
    ],
)
def test_a_formatted_cell(name, value, number_format, expected):
    reading = read(with_cell(name, value, number_format))
    assert (reading.problems, column(reading, name)) == ([], [expected])


@pytest.mark.parametrize(
    ("name", "value", "number_format", "cause"),
    [
        ("id", date(2026, 7, 3), "d-mmm", "date"),
        ("floor", date(2026, 7, 3), "d/m", "date"),
        ("id", 3 / 7, "# ?/?", "Format the column as text"),
        ("id", 12345678901234567, "0", "Format the column as text"),
        ("price", "=B2*30000", "General", "no stored value"),
        ("view", "=B2>60", "General", "no stored value"),
        ("max_payment", "#REF!", "General", "#REF!"),
        ("price", 500_000, "[$€-2] #,##0", "another currency"),
        ("price", 500_000, '"$"#,##0', "another currency"),
        ("area", 0.7, "0%", "70%"),
    ],
)
def test_a_cell_with_no_usable_value(name, value, number_format, cause):
    reading = read(with_cell(name, value, number_format))
    assert (places(reading.problems), column(reading, name)) == ([(2, name)], [None])
    assert cause in reading.problems[0].message


def test_a_formula_gives_its_stored_value_but_not_a_placeholder():
    content = with_cell("max_payment", "=B2*100")
    assert column(read(rewritten(content, b"<v />", b"<v>7000</v>")), "max_payment") == [7000]
    zero = rewritten(content, b"<v />", b"<v>0</v>")
    assert places(read(zero).problems) == [(2, "max_payment")]
    calculated = rewritten(zero, b'fullCalcOnLoad="1"', b"")
    assert column(read(calculated), "max_payment") == [0]
    blank = read(rewritten(content, b'r="F2"', b'r="F2" t="str"'))
    assert (blank.problems, column(blank, "max_payment")) == ([], [None])


def test_percent_formats():
    book = workbook([["owner", "view"], ["a", 0.07], ["b", 7], ["c", 7], ["d", 0.07]])
    book.active["B2"].number_format = "0%"
    book.active["B3"].number_format = '0"%"'
    reading = read(saved(book), "answers")
    assert [theta["view"] for theta in column(reading, "theta")] == [7, 7, 7, 0.07]
    assert places(reading.warnings) == [(5, "view")]


def test_merged_cells_hold_for_their_rows_but_not_for_their_columns():
    header = [*HEADER, "owner", "view", "garden"]
    book = workbook([["Herzl 12"], header, [*ROW, "Levi", "x"], [2, *ROW[1:], None, None, "x"]])
    for area in ("A1:H1", "F3:F4", "G3:H3"):
        book.active.merge_cells(area)
    reading = read(saved(book))
    assert column(reading, "owner") == ["Levi", "Levi"]
    assert (places(reading.problems), places(reading.warnings)) == ([(3, "garden")], [(3, None)])


def test_a_header_of_two_rows():
    book = workbook([[*HEADER, "Features"], [None] * 5 + ["view", "garden"], [*ROW, "yes", "no"]])
    for area in ("A1:A2", "B1:B2", "C1:C2", "D1:D2", "E1:E2", "F1:G1"):
        book.active.merge_cells(area)
    reading = read(saved(book))
    assert (reading.problems, reading.warnings) == ([], [])
    assert reading.rows[0]["characteristics"] == {"view": True, "garden": False}


def test_a_hidden_row_is_read_with_a_warning():
    book = workbook([HEADER, ROW])
    book.active.row_dimensions[2].hidden = True
    reading = read(saved(book))
    assert (column(reading, "id"), places(reading.warnings)) == (["1"], [(2, None)])


def test_the_sheet_is_found_by_its_headers_and_its_name():
    book = workbook([["Prepared for the owners"]], "Cover")
    add_sheet(book, "דירות חדשות", [HEADER, ["N1", *ROW[1:]]])
    add_sheet(book, "Old", [HEADER, ROW])
    add_sheet(book, "Old draft", [HEADER, ["D1", *ROW[1:]]]).sheet_state = "hidden"
    content = saved(book)
    assert column(read(content, "new"), "id") == ["N1"]
    old = read(content, "old")
    assert (old.problems, old.sheet, len(old.sheets)) == ([], "Old", 4)
    assert column(read(content, sheet="old draft"), "id") == ["D1"]
    assert "no sheet “Older”" in read(content, sheet="Older").problems[0].message


def test_a_choice_between_sheets_is_never_made_silently():
    book = workbook([HEADER, ROW], "March")
    add_sheet(book, "April", [HEADER, ROW])
    assert "March, April" in read(saved(book)).problems[0].message
    assert read(saved(book), sheet="April").problems == []


def test_the_new_sheet_is_not_taken_for_an_unrecognised_old_one():
    book = workbook([["a", "b"], [1, 2]], "Old")
    add_sheet(book, "New", [HEADER, ROW])
    assert "which sheet" in read(saved(book)).problems[0].message


def test_a_sheet_may_claim_any_size():
    content = rewritten(saved(workbook([HEADER, ROW])), b"A1:E2", b"A1:XFD1048576")
    assert column(read(content), "id") == ["1"]


def test_the_limit_on_unpacking(monkeypatch):
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", limits.MEGABYTE)
    content = rewritten(with_cell("id", 1), b"<sheetData>", b"<sheetData>" + b" " * 2**20)
    assert "unpacks to more than the limit of 1 MB" in read(content).problems[0].message
