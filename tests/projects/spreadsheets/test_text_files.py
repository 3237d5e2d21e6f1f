import pytest

from projects.spreadsheets import limits
from tests.projects.spreadsheets.files import column, places, read, read_column

HEADER = "id,area,floor,rooms,price"
ROWS = "1,70,1,3,2000000\n2,80,2,4,2400000"


def named(name):
    return f"{HEADER},name\n1,70,1,3,2000000,{name}\n"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("דנה כהן", e) for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1255")),
        ('בע"מ', "cp1255"),
        ("12א", "cp1255"),
        ("René Müller", "cp1252"),
        ("O’Neil", "cp1252"),
    ],
)
def test_encodings(name, encoding):
    assert column(read(named(name).encode(encoding)), "name") == [name]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Селу Тарамо", "cp1251"), ("表セエグ", "cp932"), ("렷죔얾 값삔", "cp949")],
)
def test_another_code_page_must_be_named(name, encoding):
    content = named(name).encode(encoding)
    assert "encoding cannot be told" in read(content).problems[0].message
    assert column(read(content, encoding=encoding), "name") == [name]


@pytest.mark.parametrize(
    ("content", "row", "cause"),
    [
        (b"", None, "empty"),
        (HEADER.encode(), 1, "no rows"),
        (named("דנה").encode() + b"2,70,1,3,2000000,\xff", 3, "not valid UTF-8"),
        (named("a\x00b").encode(), 2, "not text"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), None, "old XLS"),
        (b"PK\x03\x04 and no more", None, "damaged"),
        (b"<html><table>", None, "not a CSV"),
        (f'{HEADER}\n1,"70,1,3,2000000\n{ROWS}'.encode(), 2, "quotation mark"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(content, row, cause):
    (problem,) = read(content).problems
    assert problem.row == row
    assert cause in problem.message


def test_ditto_marks_do_not_swallow_a_row():
    reading = read(f'{HEADER},note\n1,70,1,3,2000000,"\n2,80,2,4,2400000,"\n')
    assert places(reading.problems) == [(2, None)]


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    text = f'sep=,\nHerzl 12\n\n{HEADER},note\n1,70,1,3,2000000,"two\nlines"\n,,\n2,?,2,4,2400000,'
    reading = read(text)
    assert (column(reading, "row"), places(reading.problems)) == ([4, 6], [(6, "area")])


@pytest.mark.parametrize(
    "last",
    ["Total,150,,7,4400000", ',,סה"כ,7,', ",150,,7,4400000", "* Prices of May", HEADER],
)
def test_a_line_that_is_no_apartment_is_left_out_with_a_warning(last):
    reading = read(f"{HEADER}\n{ROWS}\n{last}")
    assert (reading.problems, column(reading, "id")) == ([], ["1", "2"])
    assert places(reading.warnings) == [(4, None)]


@pytest.mark.parametrize("last", [",75,1,3,2100000", "3", "3,75"])
def test_an_unfinished_last_row_is_not_taken_for_a_total_or_a_note(last):
    assert {problem.row for problem in read(f"{HEADER}\n{ROWS}\n{last}").problems} == {4}


@pytest.mark.parametrize(("opening", "closing"), [("```csv", "```"), ("~~~", "~~~"), ("", "````,")])
@pytest.mark.parametrize("table", ["owner,view\nDana,5", "owner\nDana"])
def test_a_code_fence_copied_with_the_table_is_no_owner(opening, closing, table):
    reading = read(f"{opening}\n{table}\n{closing}\n", "answers")
    assert (column(reading, "owner"), column(reading, "row")) == (["Dana"], [3])


def test_an_owner_may_be_called_total_something():
    reading = read("owner,view\nTotal Homes Ltd,5\nTotal:,5", "answers")
    assert column(reading, "owner") == ["Total Homes Ltd"]


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}\n1,70,1,3,2,000,000",
        f"{HEADER},max_payment\n1,70,1,3,850,000,",
        f"{HEADER},pinned\n1,72,5,1,3,2000000,\n2,70,1,3,2000000,\n3,70,1,3,2000000,",
    ],
)
def test_an_unquoted_separator_does_not_shift_a_row(text):
    reading = read(text)
    assert (places(reading.problems), reading.rows[0]["price"]) == ([(2, None)], None)


@pytest.mark.parametrize(
    ("more", "price"),
    [(",,", "2,350,500"), (",note,street", "2,350,000"), (",view", "₪850,000"), (",", "850,500 ₪")],
)
def test_an_amount_is_not_cut_short_where_the_row_has_room_for_its_pieces(more, price):
    reading = read(f"{HEADER}{more}\n1,70,1,3,{price}")
    assert (places(reading.problems), reading.rows[0]["price"]) == ([(2, "price")], None)
    assert price in reading.problems[0].message


def test_small_numbers_side_by_side_are_not_one_amount():
    reading = read("id,floor,rooms,price,area,max_payment,code\n1,1,3,250,100,50,007")
    assert (reading.problems, column(reading, "price")) == ([], [250])


@pytest.mark.parametrize("second", [",view,garden", ",garden,view,parking", ",garden"])
def test_a_second_table_with_other_columns_is_a_problem(second):
    text = f"{HEADER},garden,view\n1,70,1,3,2000000,yes,no\n\n{HEADER}{second}\n2,80,2,4,2400000,no"
    assert places(read(text).problems) == [(4, None)]


def test_a_short_row_gets_a_warning():
    reading = read(f"{HEADER},view\n1,70,1,3,2000000,x\n2,70,1,3,2000000")
    assert (column(reading, "view"), places(reading.warnings)) == ([True, False], [(3, None)])


def test_the_header_row_and_separator_can_be_named():
    reading = read(f"{HEADER}\n{HEADER}\n{ROWS}".replace(",", ":"), header_row=2, separator=":")
    assert (column(reading, "area"), reading.warnings) == ([70, 80], [])


@pytest.mark.parametrize("kind", ["old", "new"])
def test_the_limit_on_rows(kind):
    most = limits.MOST_ROWS[kind]
    full = read_column("area", ["70"] * most, kind)
    assert (full.problems, len(full.rows)) == ([], most)
    (problem,) = read_column("area", ["70"] * (most + 1), kind).problems
    assert f"{most:,}" in problem.message


def test_the_limits_on_size_columns_and_characteristics():
    def answers(count):
        return "owner" + "".join(f",c{i}" for i in range(count)) + "\na" + ",1" * count

    assert "20 MB" in read(b"," * (limits.MOST_BYTES + 1)).problems[0].message
    assert read(answers(100), "answers").problems == []
    assert "more characteristics" in read(answers(101), "answers").problems[0].message
    assert "more columns" in read(answers(501), "answers").problems[0].message
