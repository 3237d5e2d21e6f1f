"""Thousands, square feet and other currencies, wherever a file states them."""

import pytest

from projects.rules import Rules
from projects.spreadsheets import BadInput, load_inputs
from tests.projects.spreadsheets.files import (
    HEADER,
    column,
    messages,
    pasted,
    places,
    read,
    read_column,
    saved,
    workbook,
)

FOOT = 0.09290304


def headed(field, header, cell, title="", **options):
    cells = dict(zip(HEADER, ["1", "80", "2", "3", "2350000"], strict=True)) | {field: cell}
    names = [header if name == field else name for name in cells]
    return read("\n".join([title, "\t".join(names), "\t".join(cells.values())]), "new", **options)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(
            (header, "2,350")
            for header in ("Price (thousands)", "Price (K)", "price_k", "Price '000")
        ),
        *((header, "2350") for header in ("Price, ₪000s", "Price (NIS thousands)", "Price x1000")),
        *((header, "2350") for header in ("Price (in thousands of NIS)", "Price (K₪)", "PriceK")),
        *((header, "2350") for header in ('מחיר באלפי ש"ח', "מחיר (אש״ח)", "שווי (אלפי ₪)")),
        *(
            (header, "2350")
            for header in ('מחיר באש"ח', "מחיר באלפים", "מחיר (א' ₪)", "Price (kNIS)")
        ),
        *((header, "2.350") for header in ("Price (millions)", "Price (₪M)", 'מחיר במיליוני ש"ח')),
        *((header, "2.35") for header in ('מחיר (מלש"ח)', "Price (mn ILS)", "מחיר (מיליון ₪)")),
        ("Price (thousands)", "2.35m"),
        *((h, "2350000") for h in ("Price incl. 18% VAT", "Price (VAT included)", "Price 2026")),
        *((h, "2350000") for h in ('מחיר כולל מע"מ 18%', "מחיר דירה (₪, כולל מע״מ)", "Sale price")),
        *((h, "2350000") for h in ("Price inc VAT (18%)", "Price (including VAT) *", "שווי מעוגל")),
    ],
)
def test_a_header_that_is_certain(header, cell):
    reading = headed("price", header, cell)
    assert (reading.problems, column(reading, "price")) == ([], [2_350_000])


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Price list (prices in thousands of NIS)", "2350"),
        ("All amounts in ₪ '000", "2350"),
        ("Prices: NIS thousands", "2350"),
        ('מחירון 2026 - המחירים באלפי ש"ח', "2350"),
        ('טבלת שווי (אש"ח)', "2350"),
        ("Prices in millions, incl. 18% VAT", "2.35"),
        ("Prices in thousands", "2350000"),
        ("Thousand Oaks, block (K), worth 250 million", "2350000"),
        ("Prices in NIS; 1 USD = 3.7", "2350000"),
    ],
)
def test_a_title_counts_where_the_numbers_agree_with_it(title, cell):
    reading = headed("price", "price", cell, title)
    assert (reading.problems, column(reading, "price")) == ([], [2_350_000])


def test_a_note_under_the_table_counts_as_a_title_does():
    reading = read("id,area,floor,rooms,price\n1,80,1,3,2350\n2,80,1,3,2400\n* In thousands", "new")
    assert column(reading, "price") == [2_350_000, 2_400_000]
    assert "thousands" in messages(reading.warnings)


@pytest.mark.parametrize(
    ("header", "title", "cause"),
    [
        ("Price (thousands)", "", "thousands"),
        ("Price (AED)", "", "AED"),
        ("Price in dirhams", "", "DIRHAMS"),
        ("price_usd", "", "USD"),
        ("מחיר ביורו", "", "יורו"),
        ("price", "All prices in EUR", "EUR"),
        ("price", "Currency:\tUSD", "USD"),
        ("price", "המחירים בדולרים", "דולרים"),
    ],
)
def test_a_doubt_is_one_question_with_a_remedy(header, title, cause):
    (problem,) = headed("price", header, "2350000", title).problems
    assert (problem.column, cause in problem.message) == (header, True)
    settled = headed("price", header, "2350000", title, **pasted(problem))
    assert (settled.problems, column(settled, "price")) == ([], [2_350_000])


@pytest.mark.parametrize(("field", "header"), [("price", "Price (lakh)"), ("area", "Area (sq yd)")])
def test_a_unit_that_is_not_converted_is_a_problem(field, header):
    assert places(headed(field, header, "95", mapping={header: field}).problems) == [(2, header)]


def test_a_column_that_names_another_currency():
    assert "USD" in messages(read_column("Currency", ["ILS", "USD"]).problems)


def test_an_exchange_rate_and_a_currency_of_large_prices():
    assert column(headed("price", "Price ($)", "500000", units={"price": "3.5"}), "price") == [
        1.75e6
    ]
    assert column(headed("price", "Price (K)", "850000", currency="KRW"), "price") == [8.5e8]


@pytest.mark.parametrize(
    ("header", "cell", "title"),
    [
        *(
            (h, "1,200", "")
            for h in ("Size(sqf)", "Area (sq. ft.)", "area_sqft", "Area ft²", "SqFt")
        ),
        ("שטח (רגל רבוע)", "1200", ""),
        ("Area (SF)", "1200 sq ft", ""),
        ("area", "1200", "All areas in square feet"),
    ],
)
def test_square_feet(header, cell, title):
    reading = headed("area", header, cell, title)
    assert (reading.problems, column(reading, "area")) == ([], [pytest.approx(1200 * FOOT)])
    assert "square feet" in messages(reading.warnings)


def test_a_price_by_the_square_foot():
    assert column(headed("price", "Price per sq ft", "2500"), "price_per_sqm") == [
        pytest.approx(2500 / FOOT)
    ]


@pytest.mark.parametrize(
    ("header", "stored", "number_format"),
    [
        ("price", 2350, '#,##0"K"'),
        ("price", 2350, "#,##0\\ \\K"),
        ("price", 2350, '#,##0 "אלף ₪"'),
        ("price", 2.35, '0.00"M"'),
        ("price", 2_350_000, '#,##0,"K"'),
        ("price", 2_350_000, '"₪"0.00,,"M"'),
        ("Price (thousands)", 2_350_000, "#,##0,"),
        ("Price (thousands)", 2350, '#,##0"K"'),
        ("price", 2_350_000, '_-* #,##0_-;-* #,##0_-;_-* "-"_-'),
    ],
)
def test_a_number_format_gives_what_the_cell_shows(header, stored, number_format):
    book = workbook([[*HEADER[:4], header], [1, 861, 2, 3, stored]])
    book.active["E2"].number_format, book.active["B2"].number_format = number_format, '0 "sq ft"'
    reading = read(saved(book))
    assert (reading.problems, column(reading, "price")) == ([], [2_350_000])
    assert column(reading, "area") == [pytest.approx(80, abs=0.1)]


@pytest.mark.parametrize(
    ("area", "price", "true_area"),
    [(90, 2700, 90), (90, 2.7, 90), (1000, 2_700_000, 1000 * FOOT)],
)
@pytest.mark.parametrize("kind", ["old", "new"])
def test_the_two_files_prices_are_compared(tmp_path, kind, area, price, true_area):
    rows = {"old": "60,1,3,1500000", "new": "90,1,4,2700000", kind: f"{area},1,4,{price}"}
    texts = {name: f"{','.join(HEADER)}\n1,{row}" for name, row in rows.items()}
    for name, text in (texts | {"answers": "owner,high_floor\n1,5"}).items():
        (tmp_path / name).write_text(text)
    paths = [tmp_path / name for name in ("old", "new", "answers")]
    with pytest.raises(BadInput) as raised:
        load_inputs(*paths, Rules())
    (problem,) = raised.value.problems
    (unit,) = getattr(load_inputs(*paths, Rules(), **pasted(problem))[0], kind)
    assert (unit.area, unit.price) == pytest.approx((true_area, 2_700_000))
    assert getattr(load_inputs(*paths, Rules(), **pasted(problem, -1))[0], kind)[0].price == price


def test_one_file_in_thousands_gets_a_warning_of_its_own():
    (warning,) = read_column("price", ["2350"]).warnings
    assert column(read_column("price", ["2350"], **pasted(warning)), "price") == [2_350_000]


def test_one_column_of_fractions_among_percentages():
    text = "owner,view,garden\na,0.03,2\nb,0.06,11\nc,0.12,4"
    reading = read(text, "answers")
    assert places(reading.warnings) == [(None, "view")]
    settled = read(text, "answers", **pasted(reading.warnings[0]))
    assert (settled.rows[0]["theta"], settled.warnings) == ({"view": 3, "garden": 2}, [])


@pytest.mark.parametrize("head", ["In thousands\nowner,new:a,new:b", "owner,new:a,new:b\n,₪K,₪K"])
def test_a_table_of_values_in_thousands(head):
    reading = read(f"{head}\nx,2400,2900", "values")
    assert (reading.rows[0]["new"], len(reading.warnings)) == ({"a": 2.4e6, "b": 2.9e6}, 1)
