"""Tables are written in many forms, and the same values must come back."""

import csv
import io
import json

from hypothesis import given, settings
from hypothesis import strategies as st

from projects.spreadsheets.tables.fields import FIELDS
from tests.projects.spreadsheets.files import read, saved, workbook

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=100)
HEADERS = {
    "id": ["id", "Apartment No.", "מס' דירה"],
    "area": ["area", " AREA ", 'שטח (מ"ר)'],
    "floor": ["floor", "floor_out_of", "קומה"],
    "rooms": ["rooms", "room_number", "חדרים"],
    "price": ["price", "Price (₪)", "מחיר"],
    "elevator": ["elevator", "hasElevator ", "מעלית"],
}
YES_AND_NO = [("yes", "no"), ("TRUE", "FALSE"), ("יש מעלית", "אין"), ("x", ""), ("1", "0")]
APARTMENTS = st.lists(
    st.fixed_dictionaries(
        {
            "id": st.sampled_from(["007", "7", "3/7", "12א", "B-4", "1.10", "a, b", '5"']),
            "area": st.integers(200, 3000).map(lambda tenths: tenths / 10),
            "floor": st.integers(-1, 30),
            "rooms": st.integers(2, 14).map(lambda halves: halves / 2),
            "price": st.integers(100_000, 20_000_000),
            "elevator": st.booleans(),
        }
    ),
    min_size=1,
    max_size=5,
    unique_by=lambda apartment: apartment["id"],
)


def spellings(apartment, mark, yes_and_no, in_workbook):
    area, rooms = (f"{apartment[name]:g}".replace(".", mark) for name in ("area", "rooms"))
    floor, price = apartment["floor"], apartment["price"]
    forms = {
        "id": [apartment["id"], f"\u200f{apartment['id']} "],
        "area": [area, f'{area} מ"ר', f"{area}sqm"],
        "floor": [str(floor), f"{floor}/31", f"קומה {floor} מתוך 31" if floor else "קומת קרקע"],
        "rooms": [rooms, f"{rooms} חד׳"],
        "price": [str(price), f"₪{price:,}", f"{price:,.2f}".replace(",", "\xa0")],
        "elevator": [yes_and_no[not apartment["elevator"]]],
    }
    if in_workbook:
        for name in ("area", "floor", "rooms", "price"):
            forms[name].append(apartment[name])
    return forms


@st.composite
def files(draw, apartments):
    def pick(choices):
        return draw(st.sampled_from(choices))

    form = pick(["xlsx", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1255"])
    order, mark, yes_and_no = draw(st.permutations(list(HEADERS))), pick(".,"), pick(YES_AND_NO)
    lines = pick([[], [["דירות ברחוב הרצל 12"], []], [["Herzl 12, prices; May", "2026"]]])[:]
    lines.append([pick(HEADERS[name]) for name in order])
    for apartment in apartments:
        forms = spellings(apartment, mark, yes_and_no, form == "xlsx")
        lines += [[pick(forms[name]) for name in order], *pick([[], [[]], [[""] * 6]])]
    lines += pick([[], [[{"id": 'סה"כ', "area": "999"}.get(name, "") for name in order]]])
    margin = pick([[], [""]])
    lines = [margin + line + margin for line in lines]
    if form == "xlsx":
        return saved(workbook(lines))
    text = io.StringIO()
    csv.writer(
        text,
        delimiter=pick(",;\t|"),
        lineterminator=pick(["\n", "\r\n", "\r"]),
        quoting=pick([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    ).writerows(lines)
    return text.getvalue().encode(form)


@SEEDED
@given(APARTMENTS, st.data())
def test_every_form_reads_back_the_same(apartments, data):
    reading = read(data.draw(files(apartments)), "new")
    assert reading.problems == []
    cells = [row | row["characteristics"] for row in reading.rows]
    assert [{name: row[name] for name in HEADERS} for row in cells] == apartments


PIECES = [
    *sorted({name for fields in FIELDS.values() for name in fields}),
    *["view", "has_view", "pool", "new:a", "old:1", "Total", "", "", "1", "1", "0", "x", "no"],
    *["1.234", "1,5", "-", "1e999", '"', "\u200f", "%", "3/7", "a b c d e"],
]


@settings(SEEDED, max_examples=200)
@given(
    st.sampled_from(list(FIELDS)),
    st.binary(max_size=40)
    | st.lists(st.lists(st.sampled_from(PIECES), max_size=7).map(",".join), max_size=6).map(
        lambda lines: "\n".join(lines).encode()
    ),
)
def test_any_content_gives_rows_or_problems_that_fit_in_json(kind, content):
    reading = read(content, kind)
    assert reading.rows or reading.problems or reading.warnings
    assert json.loads(json.dumps(reading.to_json(), allow_nan=False))["rows"] == reading.rows
