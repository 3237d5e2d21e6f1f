import pytest

from tests.projects.spreadsheets.files import column, places, read, read_column


def fields(reading):
    return [found.field for found in reading.columns]


@pytest.mark.parametrize(
    ("header", "field"),
    [
        ("hasMamad ", "safe_room"),
        ('ממ"ד', "safe_room"),
        ("Safe Room?", "safe_room"),
        ("\u200fשטח", "area"),
        ('שטח (מ"ר)', "area"),
        ("שטח במ״ר", "area"),
        ("area_sqm", "area"),
        ("room_number", "rooms"),
        ("Price (ILS)", "price"),
        ('מחיר בש"ח', "price"),
        ("מס׳ דירה", "id"),
        ("E-Mail", "email"),
        ("price (thousands)", "price"),
        ("area (sq ft)", "area"),
        ("balcony area", "balcony_area"),
        ("floors", None),
    ],
)
def test_synonyms(header, field):
    assert fields(read(f"floor\t{header}\n1\t1")) == ["floor", field]


@pytest.mark.parametrize(
    ("header", "field", "cause"),
    [
        ("Price ($)", "price", "another currency"),
        ("מחיר בדולר", "price", "another currency"),
        ("Price (millions)", "price", "millions"),
        ("Area (sq ft)", "area", "square feet"),
        ("Price %", "price", "percentages"),
    ],
)
def test_a_column_in_other_units_is_a_problem_even_if_mapped(header, field, cause):
    text = "id,area,floor,rooms,price\n1,70,1,3,900".replace(field, header)
    reading = read(text, mapping={header: field})
    assert places(reading.problems) == [(1, header)]
    assert cause in reading.problems[0].message


def test_a_sign_in_a_header_is_not_passed_over():
    assert places(read_column("Added area (%)", ["10"]).problems) == [(1, "Added area (%)")]
    assert places(read("owner,view (₪),garden %\na,50,5", "answers").problems) == [(1, "view (₪)")]


@pytest.mark.parametrize("skipped", ["NA", "-", "?", "#N/A"])
def test_a_question_that_most_skipped_is_not_a_column_of_text(skipped):
    reading = read(f"owner,view,pool\na,1,{skipped}\nb,2,{skipped}\nc,3,5", "answers")
    assert places(reading.problems) == [(2, "pool"), (3, "pool")]


def test_the_row_counter_of_pandas_is_no_characteristic():
    assert read("Unnamed: 0,owner,view\n0,a,5", "answers").characteristics == ["view"]


def test_mapping_reads_a_column_or_ignores_it():
    text = "id,Footprint,floor,rooms,price,view\n1,70,1,3,2000000,of the sea"
    assert places(read(text).problems) == [(1, "area"), (2, "view")]
    mapped = read(text, mapping={"footprint": "area", "view": ""})
    assert (mapped.problems, column(mapped, "area")) == ([], [70])
    assert mapped.columns[-1].samples == ("of the sea",)


def test_mapping_to_no_field_lists_the_fields():
    reading = read_column("cap?!", ["1"], characteristics={}, mapping={"cap": "max_paymnet"})
    assert "max_payment" in reading.problems[0].message


def test_twin_columns_are_a_problem_until_one_is_ignored():
    text = "id,area,floor,rooms,price,price\n1,70,1,3,2000000,2500000"
    assert places(read(text).problems) == [(1, "price (F)")]
    assert column(read(text, mapping={"price (F)": ""}), "price") == [2_000_000]
    assert column(read(text, mapping={"price": ""}), "price") == [2_500_000]


def test_a_counter_does_not_displace_the_apartment_number():
    reading = read("No.,דירה,area,floor,rooms,price\n1,12,70,1,3,2000000")
    assert (reading.problems, column(reading, "id")) == ([], ["12"])


def test_only_the_characteristics_that_count_are_read_or_missed():
    text = "id,area,floor,rooms,price,view,נוף לים\n1,70,1,3,2000000,junk,יש"
    counted = {"sea": ["נוף לים"], "high_floor": []}
    reading = read(text, characteristics=counted)
    assert (reading.problems, reading.rows[0]["characteristics"]) == ([], {"sea": True})
    assert places(read(text, characteristics={"garden": []}).problems) == [(1, "garden")]


def test_rows_are_numbered_only_for_a_preview():
    text = "area,floor,rooms,price\n70,1,3,2000000"
    assert places(read(text).problems) == [(1, "id")]
    preview = read(text, number_rows=True)
    assert (preview.problems, len(preview.warnings), column(preview, "id")) == ([], 1, ["2"])


def test_answers_count_their_columns_of_numbers():
    reading = read(
        "Owner,Name,Phone,Date,מעלית,Sea View (%),has_sea_view,has_garden\n"
        "a,Dana,0500000000,2026-01-02,5%,-2.5,yes,junk\n"
        "b,Noa,0500000001,2026-01-03,,3,no,junk",
        "answers",
    )
    assert reading.problems == []
    assert column(reading, "theta") == [{"elevator": 5, "sea_view": -2.5}, {"sea_view": 3}]
    assert column(reading, "has") == [{"sea_view": True}, {"sea_view": False}]
    assert [warning.message for warning in reading.warnings] == [
        "These columns were ignored: Name, Phone, Date, has_garden."
    ]


def test_an_apartments_field_is_no_characteristic():
    assert places(read("owner,view,area\na,1,70", "answers").problems) == [(1, "area")]


def test_twin_columns_of_answers_are_a_problem():
    assert places(read("owner,pool,Pool\na,1,2", "answers").problems) == [(1, "Pool (C)")]


def test_answers_that_look_like_fractions_or_amounts_get_a_warning():
    fractions = "owner,view\n" + "\n".join(f"{owner},0.05" for owner in "abcde")
    assert places(read(fractions, "answers").warnings) == [(None, None)]
    assert places(read("owner,view\na,1050000", "answers").warnings) == [(2, "view")]
