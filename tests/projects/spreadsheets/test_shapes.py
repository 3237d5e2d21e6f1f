"""Tables that are not one header over one row for each apartment."""

import pytest

from tests.projects.spreadsheets.files import (
    HEADER,
    add_sheet,
    column,
    messages,
    pasted,
    places,
    read,
    read_column,
    saved,
    workbook,
)

PLAIN = "id,area,floor,rooms,price"
ROW = [1, 70, 2, 3, 2_000_000]


@pytest.mark.parametrize(
    "text",
    [
        f"{PLAIN}\n,m²,,,₪\n1,70,2,3,2000000",
        f'{PLAIN}\nno.,(sqm),,number,אלפי ש"ח\n1,70,2,3,2000',
        f"{PLAIN}\nדירה,שטח,קומה,חדרים,מחיר\n1,70,2,3,2000000",
        "Apartment,Floor,Rooms,Area,,Price,\n,,,Apartment,Balcony,Per m2,Total\n"
        "1,2,3,70,9,28571,2000000",
        'דירה,קומה,חדרים,שטח,,מחיר\n,,,עיקרי,מרפסת,\n,,,מ"ר,מ"ר,₪\n1,2,3,70,9,2000000',
        "Apartment,,,,,Parking,\nNo.,Area,Floor,Rooms,Total price,Floor,Price\n"
        "1,70,2,3,2000000,-1,90000",
        "דירה,שטח,קומה,חדרים,מחיר כולל,מחסן,\n,,,,,שטח,מחיר\n1,70,2,3,2000000,6,50000",
        f",,,,₪ thousands\n{PLAIN}\n1,70,2,3,2000",
        f",,,,Values (thousands)\n{PLAIN}\n1,70,2,3,2000",
        f"Building,A\n{PLAIN}\n1,70,2,3,2000000",
        f"Owner,Dana Levi,,Date,May\n{PLAIN}\n1,70,2,3,2000000",
        f'{PLAIN}\n"1",1,70,2,3,2000000',
        "Here it is:\n\n| **id** | area | floor | rooms | price |\n|:--|--:|---|---|---|\n"
        "| 1 | 70 | 2 | 3 | 2,000,000 |\n\nTell me if you need more.",
        "id | area | floor | rooms | price\n--- | --- | --- | --- | ---\n"
        "`1` | 70 | 2 | 3 | 2000000",
    ],
)
def test_each_shape_gives_the_one_apartment(text):
    reading = read(text, "new")
    assert reading.problems == []
    assert [[row[name] for name in HEADER] for row in reading.rows] == [["1", *ROW[1:]]]


def test_a_decimal_comma_in_every_row_is_not_taken_for_row_names():
    assert places(read(f"{PLAIN}\n1,72,50,1,3,2000000").problems) == [(2, None)]


def test_the_row_with_a_mapped_header_is_the_header():
    reading = read("link,cost9,a,b\nx,1800000,view,parking", "new", mapping={"cost9": "price"})
    assert column(reading, "price") == [1_800_000]


def test_a_survey_tools_own_rows_and_columns():
    reading = read(
        "StartDate,Progress,Duration (in seconds),Finished,owner,view\n"
        "Start Date,Progress,Duration,Finished,Who are you?,How much for a view?\n"
        + ",".join(['"{""ImportId"":""x""}"'] * 6)
        + "\n2026-01-01,100,300,1,a,5",
        "answers",
    )
    assert (reading.problems, column(reading, "theta")) == ([], [{"view": 5}])


@pytest.mark.parametrize(
    "label", ["Mean", "Median:", "Mean value", "Group mean", "ממוצע", "חציון", "Std. dev", "Max"]
)
def test_a_row_of_statistics_is_no_owner(label):
    reading = read(f"owner,new:a,new:b\nx,1,4\ny,3,2\n{label},3,4", "values")
    assert (column(reading, "owner"), places(reading.warnings)) == (["x", "y"], [(4, None)])


@pytest.mark.parametrize(
    ("row", "owners"),
    [
        *(("Max,2,4", 3), ("SD,3,4", 3), ("Range,2,5", 3)),
        *(("SD,1.41,1.4", 2), ("SD,1,1", 2), ("Range,2,2", 2)),
    ],
)
def test_a_name_that_may_be_a_persons_is_judged_by_its_figures(row, owners):
    assert len(read(f"owner,new:a,new:b\nx,1,4\ny,3,2\n{row}", "values").rows) == owners


def test_headings_between_the_rows_name_the_buildings():
    rows = "1,70,2,3,2000000\n"
    text = f"בניין 1\n{PLAIN}\n{rows}Building 1 total,70,,,2000000\nבניין 2\n{PLAIN}\n{rows}"
    reading = read(text, "new")
    assert (reading.problems, column(reading, "id")) == ([], ["1-1", "2-1"])


def test_a_sheet_for_each_building():
    book = workbook([["Prices of May"], HEADER, ROW, ["Total", 70]], "Building A")
    add_sheet(book, "בניין ב", [["מחיר", "דירה", "שטח", "קומה", "חדרים"], [3e6, 1, "?", 2, 4]])
    add_sheet(book, "Old", [HEADER, ROW])
    reading = read(saved(book), "new")
    assert (column(reading, "id"), column(reading, "price")) == (["A-1", "ב-1"], [2e6, 3e6])
    (problem,) = reading.to_json()["problems"]
    assert (problem["row"], problem["sheet"]) == (2, "בניין ב")
    assert str(reading.problems[0]).startswith("row 2 (בניין ב), ")


@pytest.mark.parametrize("names", [("New", "Sheet2"), ("New tower", "Garden building"), ("1", "2")])
def test_a_second_sheet_of_apartments_is_asked_about(names):
    book = workbook([HEADER, ROW], names[0])
    add_sheet(book, names[1], [HEADER, [2, *ROW[1:]]])
    (problem,) = read(saved(book), "new").problems
    assert column(read(saved(book), "new", **pasted(problem)), "id") == ["1", "2"]
    assert column(read(saved(book), "new", **pasted(problem, 2)), "id") == ["2"]


def test_a_draft_is_passed_over_with_a_warning():
    book = workbook([HEADER, ROW], "New")
    add_sheet(book, "Draft", [HEADER, ROW])
    reading = read(saved(book), "new")
    assert (reading.problems, len(reading.rows), "Draft" in messages(reading.warnings)) == (
        [],
        1,
        True,
    )


@pytest.mark.parametrize(
    ("second", "shares", "is_asked"),
    [
        ("1,70,2,3,2000000", ("1/2", "1/2"), False),
        ("1,70,2,3,2000000", ("75%", "25%"), False),
        (",,,,", ("", ""), False),
        ("1,70,2,3,2000000", ("", ""), True),
        ("2,70,2,3,2000000", ("0.5", "0.5"), True),
    ],
)
def test_co_owners_share_one_apartment(second, shares, is_asked):
    text = (
        f"{PLAIN},owner,email,חלק בנכס\n1,70,2,3,2000000,a,a@example.org,{shares[0]}\n"
        f"{second},b,b@example.org,{shares[1]}\n3,70,2,3,2000000,c,,1"
    )
    reading = read(text)
    assert places(reading.problems) == [(2, None)] * is_asked
    reading = read(text, **pasted(reading.problems[0])) if is_asked else reading
    assert (reading.problems, column(reading, "owner")) == ([], ["a", "c"])
    assert reading.rows[0]["email"] == ["a@example.org", "b@example.org"]


def test_like_apartments_are_not_taken_for_one():
    rows = "".join(f"\n{number},70,2,3,2000000,4/120" for number in "123")
    assert read(f"{PLAIN},share{rows}").problems == []
    counted = "No.,Sub-parcel,area,floor,rooms,price\n1,7,70,2,3,2000000\n2,7,70,2,3,2000000"
    (problem,) = read(counted).problems
    assert len(read(counted, **pasted(problem, 1)).rows) == 2


@pytest.mark.parametrize(
    ("cell", "rooms"),
    [
        *((cell, 1) for cell in ("Studio", "0", "סטודיו", "דירת חדר", "studio apartment")),
        *((cell, 3) for cell in ("3-room", "3 room flat", "דירת 3 חדרים", "three rooms", "3ח'")),
        *((cell, 3.5) for cell in ("3.5-room", "3 חדרים וחצי", "שלושה וחצי")),
        ("חדר וחצי", 1.5),
        ("2 bedrooms", None),
    ],
)
def test_rooms_in_words(cell, rooms):
    assert column(read_column("rooms", [cell]), "rooms") == [rooms]


@pytest.mark.parametrize(
    "cell",
    ["03/04/2026", "3.4.2026", "2026-04-03 00:00:00", "3-Apr-26", "Apr 3", "3/4/26", "46115"],
)
def test_an_id_that_became_a_date(cell):
    reading = read_column("id", ["1", "2", cell])
    assert (places(reading.problems), "date" in messages(reading.problems)) == ([(4, "id")], True)


def test_ids_that_only_resemble_dates():
    assert read_column("id", ["1/2/26", "1/2/3", "1-12-2001", "6638/12/4", "Mar A"]).problems == []


@pytest.mark.parametrize(
    ("header", "starts", "ids"),
    [
        ("building,id", ["A,1", ",2", "B,1", ",2"], ["A-1", "A-2", "B-1", "B-2"]),
        ("בניין,כניסה,דירה", ["1,א,1", "1,ב,1", "2,א,1"], ["1/א-1", "1/ב-1", "2/א-1"]),
        ("address,id", ["Oak 1,1", "Oak 3,1"], ["Oak 1-1", "Oak 3-1"]),
    ],
)
def test_what_tells_like_numbers_apart(header, starts, ids):
    text = f"{header},area,floor,rooms,price" + "".join(f"\n{s},70,2,3,2000000" for s in starts)
    reading = read(text, "new")
    reading = read(text, "new", **pasted(reading.problems[0])) if "address" in header else reading
    assert (reading.problems, column(reading, "id")) == ([], ids)


@pytest.mark.parametrize(
    ("last", "count"),
    [("2 apartments,150,,,4200000", 2), ("All,150,2,6,4200000", 2), ("PH,150,9,6,4200000", 3)],
)
def test_a_total_under_any_label_and_headings_of_floors(last, count):
    reading = read(f"{PLAIN}\nFloor 1\n1,70,1,3,2000000\nקומה 2\n2,80,2,3,2200000\n{last}")
    assert (reading.problems, len(reading.rows)) == ([], count)
