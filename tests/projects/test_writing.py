import csv
import io
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from projects.spreadsheets import read_table
from projects.spreadsheets.writing import template, to_csv, to_xlsx

FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1+1", "'=1+1"]


def one_sheet(header, rows):
    return to_xlsx({"Table": (header, rows)})


def csv_rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def test_csv_marks_itself_as_utf8_for_excel():
    assert to_csv(["שם"], [["דנה"]]) == "\ufeffשם\r\nדנה\r\n".encode()


def test_csv_keeps_formulas_as_text_and_negative_numbers_as_numbers():
    numbers = [Decimal("-45.00"), -1.5, "-7.25", 1e16]
    header, formulas, written = csv_rows(to_csv(["=x"], [FORMULAS, numbers]))
    assert all(cell.startswith("'") for cell in header + formulas)
    assert written == ["-45.00", "-1.5", "-7.25", "10000000000000000"]


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers():
    texts = [*FORMULAS, "007", "3/7", "0500000000", "#N/A"]
    content = one_sheet(["=x"], [texts, [Decimal("-45.10"), 3, None, True, "a\x07b"]])
    header, written, others = load_workbook(io.BytesIO(content)).active.rows
    assert [(cell.value, cell.data_type) for cell in written] == [(text, "s") for text in texts]
    assert [cell.value for cell in others[:5]] == [-45.1, 3, None, "yes", "ab"]
    assert (others[0].number_format, header[0].data_type) == ("#,##0.00", "s")


def test_xlsx_is_laid_out_for_reading():
    sheets = {"Plan: a/b " + "x" * 40: (["id", "name"], [["1", "n" * 30]]), "Empty": (["id"], [])}
    book = load_workbook(io.BytesIO(to_xlsx(sheets, right_to_left=True)))
    sheet = book.worksheets[0]
    assert [len(name) for name in book.sheetnames] == [31, 5]
    assert (sheet.freeze_panes, sheet["A1"].font.bold) == ("A2", True)
    assert sheet.sheet_view.rightToLeft
    assert sheet.column_dimensions["B"].width > 30
    assert sheet.column_dimensions["A"].number_format == "@"


@pytest.mark.parametrize("write", [to_csv, one_sheet])
def test_an_export_reads_back_unchanged(write):
    shared = {"area": 72.125, "floor": -1, "rooms": 3.5, "price": 850.125, "requires": ["view"]}
    rows = [
        {"id": "007", "name": "=1+1", "phone": ["0500000000"], **shared},
        {"id": "3/7", "name": 'דנה, "לוי"', "phone": ["+972500000000", "03-0000000"], **shared},
        {"id": "-5", "name": "'=1+1", "phone": [], **shared},
    ]
    reading = read_table(write(list(rows[0]), [row.values() for row in rows]), "export", "old")
    assert reading.problems == []
    assert [{name: row[name] for name in rows[0]} for row in reading.rows] == rows


@pytest.mark.parametrize("write", [to_csv, one_sheet])
@pytest.mark.parametrize("kind", ["old", "new", "answers"])
def test_a_filled_template_is_read_without_remark(kind, write):
    counted = {"view": [], "high_floor": [], "sea_air": []}
    header, rows = template(kind, counted)
    cells = {"id": "1", "owner": "1", "area": 70, "floor": 1, "rooms": 3, "price": 2e6}
    cells |= dict.fromkeys(counted, 1)
    content = write(header, [*rows, [cells.get(name) for name in header]])
    reading = read_table(content, "template", kind, characteristics=counted)
    assert (reading.problems, reading.warnings) == ([], [])
    assert [column.field for column in reading.columns] == header
