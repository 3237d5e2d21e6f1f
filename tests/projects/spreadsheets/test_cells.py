import pytest

from tests.projects.spreadsheets.files import column, places, read_column


@pytest.mark.parametrize(
    ("name", "cell", "value"),
    [
        ("area", '160 מ"ר', 160),
        ("area", "160מ״ר", 160),
        ("area", "72,5", 72.5),
        ("area", "72.5 m²", 72.5),
        ("area", "72 m2", 72),
        ("rooms", "4 חד׳", 4),
        ("rooms", "3½", 3.5),
        ("rooms", "3 וחצי חדרים", 3.5),
        ("rooms", "['6.5']", 6.5),
        ("floor", "קומה 11 מתוך 19", 11),
        ("floor", "קומת קרקע", 0),
        ("floor", "קומת מרתף", -1),
        ("floor", "קומה ג׳", 3),
        ("floor", "3/7", 3),
        ("floor", "3rd floor", 3),
        ("floor", "2 of 5", 2),
        ("floor", "1-", -1),
        ("floor", "\u200e−2", -2),
        ("floor", "4.0", 4),
        ("price", "₪3,180,000מתיווך", 3_180_000),
        ("price", "0", 0),
        ("id", "007", "007"),
        ("id", "3/7", "3/7"),
        ("id", '="007"', "007"),
        ("id", "\u200f12", "12"),
        ("owner", "", "1"),
        ("phone", "0500000000", ["0500000000"]),
        ("phone", "\u202a+972 50-000-0000\u202c; 03-0000000", ["+972 50-000-0000", "03-0000000"]),
        ("phone", "0500000000;\u200f0500000000", ["0500000000"]),
        ("phone", "", []),
        ("email", "a@example.org; Bo <b@example.org>", ["a@example.org", "b@example.org"]),
        ("language", "עברית", "he"),
        ("max_payment", "0", 0),
        ("max_payment", "", None),
        ("min_floors_up", "2 קומות", 2),
        ("requires", "מעלית; Wheelchair access", ["accessible", "elevator"]),
    ],
)
def test_a_cell_as_typed(name, cell, value):
    reading = read_column(name, [cell])
    assert reading.problems == []
    assert column(reading, name) == [value]


@pytest.mark.parametrize(
    ("name", "cell", "cause"),
    [
        ("area", "", "empty"),
        ("area", "NaN", "not a finite number"),
        ("area", "0", "not above zero"),
        ("area", "800 sq ft", "square feet"),
        ("area", "70+12", "stray digits"),
        ("area", "עסקאות באיזור (1000)", "not a finite number"),
        ("rooms", "3-4", "stray digits"),
        ("floor", "2.5", "not a floor"),
        ("floor", "2-3", "not a floor"),
        ("floor", "floor-3", "not a floor"),
        ("floor", "7/3", "top floor"),
        ("floor", "03-Jul", "date"),
        ("floor", "03/07/2026", "date"),
        ("price", "", "empty"),
        ("price", "€500,000", "another currency"),
        ("price", "-5", "negative"),
        ("id", "", "empty"),
        ("id", "03-Jul", "date"),
        ("id", "1.23E+11", "Format the column as text"),
        ("id", "x" * 65, "longer than 64"),
        *(
            ("owner", cell, "missing value")
            for cell in ("#N/A", "<NA>", "TBD", "אין", "כנ״ל", "〃")
        ),
        ("email", "dana at example.org", "not an e-mail address"),
        ("phone", "9.725E+11", "Format the column as text"),
        ("phone", "ask her son", "not a phone"),
        ("language", "French", "en, he, ar or ru"),
        ("max_payment", "-1", "A cap cannot be negative"),
        ("max_payment", "-", "not a finite number"),
        ("min_floors_up", "1.5", "whole number"),
    ],
)
def test_a_cell_that_cannot_be_read_is_null_and_named(name, cell, cause):
    reading = read_column(name, [cell])
    assert column(reading, name) == [None]
    assert places(reading.problems) == [(2, name)]
    assert cause in reading.problems[0].message


@pytest.mark.parametrize("name", ["id", "pinned"])
def test_both_rows_of_a_repeat_are_named_despite_a_direction_mark(name):
    reading = read_column(name, ["12", "13", "\u200f12"])
    assert places(reading.problems) == [(2, name), (4, name)]
    assert "rows 2, 4" in reading.problems[0].message


def test_two_owners_may_share_an_address():
    reading = read_column("email", ["a@example.org", "a@example.org"])
    assert (reading.problems, column(reading, "email")) == ([], [["a@example.org"]] * 2)


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("rooms", ["3", "4", "35"]),
        ("price", ["2000000", "2100000", "20500000"]),
        ("price", ["2000000", "2100000", "205000"]),
        ("phone", ["0500000000", "", "500000001"]),
    ],
)
def test_an_implausible_value_is_read_with_a_warning(name, cells):
    reading = read_column(name, cells)
    assert (reading.problems, places(reading.warnings)) == ([], [(4, name)])


def test_dashes_for_owners_do_not_make_one_household():
    assert column(read_column("owner", ["-", "–", "–", "—", "--"]), "owner") == list("12345")
