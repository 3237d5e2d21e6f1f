import pytest

from tests.projects.spreadsheets.files import column, places, read, read_column


@pytest.mark.parametrize(
    ("key", "cells", "values"),
    [
        ("elevator", ["יש", "אין מעלית", "יש מעלית", "no lift"], [True, False, True, False]),
        ("accessible", ["נגיש לנכים", "לא נגיש לנכים", "TRUE", "0"], [True, False, True, False]),
        ("safe_room", ["יש ממ״ד", 'אין ממ"ד'], [True, False]),
        ("parking", ["0", "1", "2", "2 חניות"], [False, True, True, True]),
        ("balcony", ["x", "", "X"], [True, False, True]),
        ("balcony", ["✓", "", "✔️", "-"], [True, False, True, False]),
        ("balcony", ["✓", "✗"], [True, False]),
        ("balcony", ["x", "no", "yes"], [True, False, True]),
    ],
)
def test_marks(key, cells, values):
    reading = read_column(key, cells)
    assert (reading.problems, column(reading, key)) == ([], values)


@pytest.mark.parametrize(
    ("key", "cell"),
    [
        ("parking", "יש מרפסת"),
        ("parking", "NaN"),
        ("parking", "-1"),
        ("parking", "?"),
        ("parking", "parking?"),
        ("parking", "0.5"),
        ("renovated", "2"),
    ],
)
def test_neither_yes_nor_no(key, cell):
    reading = read_column(key, [cell])
    assert (places(reading.problems), column(reading, key)) == ([(2, key)], [None])


def test_one_choice_settles_the_blanks_beside_noes():
    cells = ["yes", "", "no", ""]
    reading = read_column("garden", cells)
    assert places(reading.problems) == [(3, "garden"), (5, "garden")]
    assert reading.undecided_blanks == ["garden"]
    for choice in (True, False):
        settled = read_column("garden", cells, blanks={"garden": choice})
        assert (settled.problems, settled.undecided_blanks) == ([], [])
        assert column(settled, "garden") == [True, choice, False, choice]


@pytest.mark.parametrize("tick", ["✓", "V", "yes"])
def test_an_x_that_may_be_a_cross_needs_a_choice(tick):
    reading = read_column("garden", [tick, "x"])
    assert (places(reading.problems), reading.undecided_x) == ([(3, "garden")], ["garden"])
    settled = read_column("garden", [tick, "x"], x_means={"garden": False})
    assert column(settled, "garden") == [True, False]


def test_an_empty_column_is_no_unless_it_follows_from_the_floor():
    empty = read_column("garden", ["", ""])
    assert (column(empty, "garden"), places(empty.warnings)) == ([False] * 2, [(None, "garden")])
    assert read_column("high_floor", [""]).rows[0]["characteristics"] == {}


def test_an_apartment_is_not_reserved_unless_it_says_so():
    reading = read_column("reserved", ["yes", "no", ""], "new")
    assert (reading.problems, column(reading, "reserved")) == ([], [True, False, False])


def test_an_owner_may_leave_a_statement_open():
    reading = read("owner,view,has_view\na,1,yes\nb,1,\nc,1,not sure\nd,1,no", "answers")
    assert reading.problems == []
    assert column(reading, "has") == [{"view": True}, {}, {}, {"view": False}]
