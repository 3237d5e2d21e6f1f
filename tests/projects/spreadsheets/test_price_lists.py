"""What developers and appraisers write around and inside their tables."""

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

TITLES = "\t".join(HEADER)
ROWS = "1\t80\t1\t3\t2400000\n2\t100\t2\t4\t2900000"
PRICES = [2_400_000, 2_900_000]


def listing(*lines, kind="new", **options):
    return read("\n".join(lines), kind, **options)


def with_column(header, first, second, **options):
    one, two = ROWS.split("\n")
    return listing(f"{TITLES}\t{header}", f"{one}\t{first}", f"{two}\t{second}", **options)


@pytest.mark.parametrize(
    "title",
    [
        "Prices in thousands incl. 18% VAT",
        'המחירים באלפי ש"ח כולל 18% מע"מ',
        "Prices in 1,000 NIS",
        "Amounts x 1,000",
    ],
)
def test_a_title_gives_its_scale_beside_other_figures(title):
    assert column(listing(title, TITLES, "1\t80\t1\t3\t2400"), "price") == PRICES[:1]


@pytest.mark.parametrize(
    "title", ["Prices in US dollars as of 1.3.2026", "All prices are EUR", "Price list - USD"]
)
def test_a_title_in_another_currency_is_a_problem(title):
    assert "another currency" in messages(listing(title, TITLES, ROWS).problems)


@pytest.mark.parametrize("title", ["Prices: USD rate 3.65", "For sale in 1000 Herzl Street"])
def test_a_title_that_states_no_unit_changes_nothing(title):
    reading = listing(title, TITLES, "1\t80\t1\t3\t2400")
    assert (reading.problems, column(reading, "price")) == ([], [2400])


@pytest.mark.parametrize("title", ["Prices exclude VAT", 'המחירים אינם כוללים מע"מ'])
def test_a_title_that_leaves_vat_out_gives_a_warning(title):
    assert "without VAT" in messages(listing(title, TITLES, ROWS).warnings)


@pytest.mark.parametrize(("title", "header"), [("Areas are sq ft", "area"), ("", "Net SF")])
def test_square_feet_are_converted(title, header):
    reading = listing(title, TITLES.replace("area", header), "1\t1000\t1\t3\t2400000")
    assert column(reading, "area") == [pytest.approx(92.903, abs=0.001)]


def test_millions_may_be_one_hebrew_letter():
    reading = listing(TITLES.replace("price", "מחיר (מ' ₪)"), "1\t80\t1\t3\t2.4")
    assert column(reading, "price") == PRICES[:1]


def test_of_prices_in_two_currencies_the_projects_own_is_read():
    reading = listing("id,area,floor,rooms,Price (USD),Price (NIS)", "1,80,1,3,650000,2400000")
    assert (reading.problems, column(reading, "price")) == ([], PRICES[:1])


@pytest.mark.parametrize("header", ["Price incl. VAT", "מחיר לאחר הנחה"])
def test_a_second_price_that_may_be_the_one_to_pay_is_offered(header):
    first = with_column(header, 2_000_000, 2_500_000)
    assert column(first, "price") == PRICES
    chosen = with_column(header, 2_000_000, 2_500_000, **pasted(first.warnings[0]))
    assert column(chosen, "price") == [2_000_000, 2_500_000]


@pytest.mark.parametrize(
    "lines",
    [
        ["Unit,Area,Floor,Rooms,Upgrades,,Total price", ",,,,Name,Price,", "1,80,1,3,a,9,2400000"],
        ["דירה,שטח,קומה,חדרים,מחיר,", ",,,,חניה,דירה", "1,80,1,3,150000,2400000"],
        ["דירה,שטחים,,קומה,חדרים,מחיר", ",עיקרי,מרפסת,,,", "1,80,12,1,3,2400000"],
        [
            "דירה קיימת,,דירה חדשה,,,,",
            "שטח,שווי,מספר,שטח,קומה,חדרים,שווי",
            "60,1500000,1,80,1,3,2400000",
        ],
    ],
)
def test_a_group_of_columns_about_something_else_gives_way(lines):
    reading = listing(*lines)
    assert reading.problems == []
    assert (column(reading, "area"), column(reading, "price")) == ([80], PRICES[:1])


@pytest.mark.parametrize(
    "foot", ["ט.ל.ח", "E&OE", 'הערות:\n1. כולל מע"מ\n2. ט.ל.ח', "Prepared by:\tDana Levi"]
)
def test_small_print_and_signatures_are_left_out_with_a_warning(foot):
    reading = listing(TITLES, ROWS, foot)
    assert (reading.problems, column(reading, "id")) == ([], ["1", "2"])
    assert len(reading.warnings) == len(foot.split("\n"))


def test_a_subtotal_needs_no_label_if_it_adds_up():
    last = "3\t120\t3\t5\t3500000"
    reading = listing(TITLES, ROWS, "\t180\t\t\t5300000", last)
    assert (reading.problems, places(reading.warnings)) == ([], [(4, None)])
    assert (4, "id") in places(listing(TITLES, ROWS, "\t170\t\t\t5300000", last).problems)


@pytest.mark.parametrize("row", ["Variance,5", "Mean valuation,5", "ממוצע משוקלל,5", ",-"])
def test_a_row_of_statistics_or_of_dashes_is_no_owner(row):
    reading = listing("owner,new:1", row, "A,100", kind="values")
    assert (reading.problems, column(reading, "owner")) == ([], ["A"])


@pytest.mark.parametrize(
    ("header", "cell"), [("Status", "Contract signed"), ("מצב מכירה", "בחוזה")]
)
def test_an_apartment_under_contract_is_reserved(header, cell):
    assert column(with_column(header, "", cell), "reserved") == [False, True]


def test_an_id_may_say_that_its_apartment_is_sold():
    assert column(read_column("id", ["1", "2 (sold)"], "new"), "reserved") == [False, True]


@pytest.mark.parametrize(
    ("header", "first", "second", "remedy"),
    [
        ("Notes", "", "Reserved - Cohen family", 0),
        ("הערות", "", "שמורה למשפחת כהן", 0),
        ("ייעוד", "תמורה", "שיווק", 0),
        ("Status", "Owners", "For sale", 1),
        ("סטטוס שיווק", "", "מוקפאת", 1),
    ],
)
def test_an_apartment_that_may_be_kept_back_is_one_question(header, first, second, remedy):
    (question,) = with_column(header, first, second).problems
    settled = with_column(header, first, second, **pasted(question, remedy))
    assert (settled.problems, column(settled, "reserved")) == ([], [False, True])


@pytest.mark.parametrize("remark", ["Reserved - parking 4", "שמורה להפליא", "שמורה לבעלים"])
def test_a_remark_that_keeps_nothing_back_is_no_question(remark):
    assert with_column("Notes", "", remark).problems == []


@pytest.mark.parametrize("state", ["visible", "hidden"])
def test_a_building_whose_sheet_is_not_read_is_named(state):
    book = workbook([HEADER, [1, 80, 1, 3, 2_400_000]], "Building A")
    add_sheet(book, "Building B", [[2, 100, 2, 4, 2_900_000]]).sheet_state = state
    assert "Building B" in messages(read(saved(book), "new").warnings)


@pytest.mark.parametrize("header", ["%", "אחוז", "Fraction"])
def test_shares_under_a_bare_header_show_co_owners(header):
    rows = ["1,A,80,1,3,2400000,50%", "2,B,80,1,3,2400000,50%"]
    reading = listing(f"id,owner,area,floor,rooms,price,{header}", *rows, kind="old")
    assert "co-owners" in messages(reading.problems)


def test_floors_and_rooms_in_a_price_lists_shorthand():
    assert column(read_column("floor", ["3F", "L4", "ק' 5"]), "floor") == [3, 4, 5]
    assert column(read_column("rooms", ["5-room penthouse", "4 חד' גן"]), "rooms") == [5, 4]
    assert "bedrooms" in messages(read_column("rooms", ["2 BR"]).problems)


@pytest.mark.parametrize("date", ["3 April", "3 באפריל", "3.4.26"])
def test_an_id_that_became_a_date_is_a_problem(date):
    assert places(read_column("id", ["1", "2", date]).problems) == [(4, "id")]


def test_ids_that_all_end_in_point_zero_give_a_warning():
    assert places(read_column("id", ["1.0", "2.0"]).warnings) == [(None, "id")]
    assert read_column("id", ["1.0", "1.1"]).warnings == []
