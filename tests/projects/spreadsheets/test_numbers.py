import pytest

from projects.spreadsheets.cells.numbers import parse_amount
from projects.spreadsheets.cells.text import clean
from tests.projects.spreadsheets.files import column, places, read, read_column


@pytest.mark.parametrize(
    "text",
    [
        "1050000",
        "1.050.000,00",
        "1,050,000",
        "1,050,000.",
        "1 050 000",
        "1\u202f050\u202f000",
        "1'050'000.-",
        "₪1.05m",
        "1,05M ₪",
        "1.050m",
        "1.05 מיליון",
        '1.05 מליון ש"ח',
        "1050k",
        "1,050 אלף",
        "١٠٥٠٠٠٠",
        "١٬٠٥٠٬٠٠٠",
        "\u200f1,050,000\xa0\u200f₪",
        "NIS 1,050,000",
        "1.05E+06",
    ],
)
def test_an_amount_in_any_spelling(text):
    assert parse_amount(text) == 1_050_000


@pytest.mark.parametrize(
    ("text", "currency", "amount"),
    [
        ("50k", "ILS", 50_000),
        ("950.000", "EUR", 950_000),
        ("950,000", "ILS", 950_000),
        ("950,5", "EUR", 950.5),
        ("0.125", "ILS", 0.125),
        ("-₪500", "ILS", -500),
        ("₪−500", "ILS", -500),
        ("500-", "ILS", -500),
        ("(500)", "ILS", -500),
        ("$500", "CAD", 500),
        ("Rs.500", "INR", 500),
        ("500 huf", "HUF", 500),
    ],
)
def test_signs_scales_and_currencies(text, currency, amount):
    assert parse_amount(text, currency) == amount


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "Enter an amount"),
        ("NaN", "not a finite number"),
        ("inf", "not a finite number"),
        ("1e999", "too large"),
        ("9" * 5000, "not a finite number"),
        ("$1,050,000", "another currency"),
        ("1050000 דולר", "another currency"),
        ("1,05,000", "not grouped"),
        ("1,0500,00", "not grouped"),
        ("₪3,950,000TOP10", "stray digits"),
        ("1000000-1200000", "stray digits"),
        ("5,000 לחודש", "not an amount"),
        ("1 מיליון וחצי", "not an amount"),
        ("5%", "not an amount"),
        ("--5", "not an amount"),
    ],
)
def test_what_is_not_an_amount_is_refused_with_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_amount(text)


def test_three_decimals_are_ambiguous_in_a_currency_that_has_them():
    with pytest.raises(ValueError, match=r"950\.1250 or 950125"):
        parse_amount("950.125", "KWD")


@pytest.mark.parametrize(
    ("name", "cells", "values"),
    [
        ("price", ["850,000"], [850_000]),
        ("price", ["850.000", "1.200.000"], [850_000, 1_200_000]),
        ("price", ["850.000"], [None]),
        ("price", ["850.000", "1.2m"], [None, 1_200_000]),
        ("price", ["850.000", "2,100,000"], [None, 2_100_000]),
        ("price", ["850,000", "900000,50"], [None, 900_000.5]),
        ("price", ["850.000", "900000.50"], [None, 900_000.5]),
        ("price_per_sqm", ["33.333", "41.5"], [33.333, 41.5]),
        ("area", ["72.125"], [72.125]),
        ("area", ["72,125", "80,5"], [72.125, 80.5]),
        ("area", ["1,234"], [None]),
        ("area", ["1.234", "80,5"], [None, 80.5]),
    ],
)
def test_the_column_settles_a_doubtful_mark_or_it_is_a_problem(name, cells, values):
    reading = read_column(name, cells)
    assert column(reading, name) == values
    assert len(reading.problems) == values.count(None)


def test_other_columns_and_the_option_settle_it_too():
    assert column(read("id;area;floor;rooms;price\n1;72,5;1;3;₪850,000"), "price") == [850_000]
    assert column(read("id;area;floor;rooms;price\n1;72,5;1;3;850.000"), "price") == [850_000]
    assert column(read_column("price", ["850.000"], decimal=","), "price") == [850_000]


def test_a_doubtful_mark_in_a_table_of_values():
    assert places(read("owner;new:a\nx;1,234", "values").problems) == [(2, "new:a")]
    assert places(read("owner,new:a\nx,250.000", "values").problems) == [(2, "new:a")]
    assert read("owner,new:a,new:b\nx,1.230,0.5", "values").rows[0]["new"]["a"] == 1.23
    computed = read("owner,new:a,new:b\nx,1.234,250.120", "values")
    assert computed.rows[0]["new"] == {"a": 1.234, "b": 250.12}
    assert ["decimal point" in warning.message for warning in computed.warnings] == [True]


def test_clean_drops_only_what_cannot_be_seen():
    assert clean("\u202a050-0000000\u202c\xa0") == "050-0000000"
    assert clean("\u200f007\u200e") == "007"
    assert clean(" Rene\u0301 3/7½ ") == "René 3/7½"
