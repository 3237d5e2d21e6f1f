"""Suggestions for unknown columns, repeated problems told once, and no problem that follows."""

import pytest

from projects.spreadsheets.problems import grouped
from tests.projects.spreadsheets.files import column, pasted, read, read_column
from tests.projects.spreadsheets.test_loading import FILES, extended, faults, load  # noqa: F401


@pytest.mark.parametrize(
    ("header", "cells", "field"),
    [
        ("Balcny", ["yes", "no"], "balcony"),
        ("Covered parking", ["yes", "no"], "parking"),
        ("Terrace (net)", ["12.5", "0"], "balcony_area"),
        ("Column 7", ["S;W", "N"], "directions"),
        ("Contact", ["a@example.org", "b@example.org"], "email"),
        ("Valued at", ["red", "green"], None),
        ("Year", ["1965", "1970"], None),
    ],
)
def test_an_unknown_column_gets_a_suggestion(header, cells, field):
    assert read_column(header, cells).columns[-1].suggestion == field


def test_pasting_each_first_remedy_reads_a_file_of_unknown_headers():
    text = (
        "Ref,Footprint,Storey #no,Chambers,Parking cost,עלות,floor\n"
        "A1,70,x,3.5,90000,2000000,0\nA2,82,x,4,90000,2400000,11"
    )
    reading = read(text, "new")
    findings = [*reading.problems, reading.warnings[0]]
    mapping = {k: v for finding in findings for k, v in pasted(finding)["mapping"].items()}
    assert mapping == {"Ref": "id", "Footprint": "area", "Chambers": "rooms", "עלות": "price"}
    assert column(read(text, "new", mapping=mapping), "price") == [2_000_000, 2_400_000]


@pytest.mark.parametrize(
    ("header", "cells"),
    [("view", ["no", "", "", "yes"]), ("view", ["x", "yes"]), ("price", ["850.000", "900.000"])],
)
def test_a_repeated_problem_is_one_question(header, cells):
    (finding,) = grouped(read_column(header, cells).problems)
    assert read_column(header, cells, **pasted(finding.first, -1)).problems == []


def test_many_bad_cells_are_told_once_with_their_rows():
    (finding,) = grouped(read_column("area", list("abcde")).problems)
    assert str(finding).endswith("The same holds for these rows: 3, 4, 5, 6.")


def test_two_columns_for_one_field_offer_each():
    text = "id,Net area,Gross area,floor,rooms,price\n1,70,82,1,3,2000000"
    (problem,) = read(text).problems
    assert [column(read(text, **pasted(problem, n)), "area") for n in (0, 1)] == [[70], [82]]


def test_a_repeated_id_does_not_make_the_new_apartments_too_few(faults):  # noqa: F811
    assert faults(old=FILES["old"] + "\nB,99,2,3,2200000,no") == [("old", n, "id") for n in (3, 4)]


def test_a_column_that_is_no_answer_is_not_blamed_on_the_apartments(faults):  # noqa: F811
    assert faults(answers=extended("answers", "Elapsed", 300, 412)) == [
        ("answers", None, "Elapsed")
    ]
