import argparse
import subprocess
import sys

import pytest

from projects.inputs import NewApartmentInput, OldApartmentInput, OwnerAnswers
from projects.rules import Rules
from projects.spreadsheets import (
    BadInput,
    add_reading_options,
    bad_pins,
    load_inputs,
    load_values,
    old_units,
    reading_options,
)
from tests.projects.spreadsheets.files import HEADER, add_sheet, read_column, saved, workbook

FILES = {
    "old": "id,area,floor,rooms,price,view\nA,70,1,3,2000000,yes\nB,80,2,3,2200000,no",
    "new": "id,area,floor,rooms,price,view\nN1,90,1,4,3000000,no\nN2,95,7,4,3300000,yes",
    "answers": "owner,view,high_floor,has_view\nA,5,2,yes\nB,,3,",
}


def extended(kind, header, *cells):
    lines = zip(FILES[kind].split("\n"), (header, *cells), strict=True)
    return "\n".join(f"{line},{cell}" for line, cell in lines)


@pytest.fixture
def load(tmp_path):
    def load(rules=None, options=None, **texts):
        for kind, text in (FILES | texts).items():
            (tmp_path / kind).write_text(text, encoding="utf-8")
        paths = [tmp_path / kind for kind in FILES]
        return load_inputs(*paths, rules or Rules(), **options or {})

    return load


@pytest.fixture
def faults(load):
    def faults(*arguments, **texts):
        with pytest.raises(BadInput) as raised:
            load(*arguments, **texts)
        return [(p.file.rpartition("/")[2], p.row, p.column) for p in raised.value.problems]

    return faults


def test_sound_files(load):
    inputs, warnings = load()
    assert (inputs.characteristics, warnings) == (("high_floor", "view"), [])
    assert inputs.old[0] == OldApartmentInput(
        id="A", owner="A", area=70, floor=1, rooms=3, price=2e6, characteristics={"view": True}
    )
    assert inputs.answers[1] == OwnerAnswers(owner="B", theta={"high_floor": 3})


def test_every_problem_of_every_file_comes_at_once(faults):
    found = faults(
        old=FILES["old"].replace("70", "inf"),
        new=FILES["new"].rpartition("\n")[0],
        answers=FILES["answers"].replace("B,", "Z,"),
    )
    assert found == [("old", 2, "area"), ("new", None, None), ("answers", 3, "owner")]


def test_the_message_names_file_row_and_the_files_own_header(load, tmp_path):
    with pytest.raises(BadInput) as raised:
        load(old=extended("old", "דירה מובטחת", "", "N9"))
    assert str(raised.value).startswith(f"{tmp_path / 'old'}, row 3, column “דירה מובטחת”: ")


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ({"old": extended("old", "max_payment", "", "-5")}, [("old", 3, "max_payment")]),
        ({"old": extended("old", "pinned", "N1", "N1")}, [("old", n, "pinned") for n in (2, 3)]),
        ({"old": extended("old", "requires", "", "lift")}, [("old", 3, "requires")]),
        (
            {
                "old": extended("old", "pinned", "N1", ""),
                "new": extended("new", "reserved", "x", ""),
            },
            [("new", None, None), ("old", 2, "pinned")],
        ),
        (
            {"answers": extended("answers", "pool", "1", "2")},
            [(k, 1, "pool") for k in ("old", "new")],
        ),
        ({"new": FILES["new"].replace("price", "cost")}, [("new", None, "price")]),
        ({"old": FILES["old"].replace("id", "code")}, [("old", 1, "id")]),
        ({"old": FILES["old"].replace("area", "big")}, [("old", 1, "area")]),
        ({"answers": ""}, [("answers", None, None)]),
    ],
)
def test_faults(faults, texts, expected):
    assert sorted(faults(**texts), key=str) == sorted(expected, key=str)


def test_the_rules_decide_which_prices_are_needed(load, faults):
    unpriced = FILES["old"].replace("2000000", "")
    assert faults(old=unpriced) == [("old", 2, "price")]
    assert load(Rules(price_per_sqm=30_000), old=unpriced)[0].old[0].price is None
    appraised = extended("old", "appraised_value", "1900000", "")
    assert faults(Rules(old_values="appraised"), old=appraised) == [("old", 3, "appraised_value")]


def test_a_required_characteristic_is_read_though_nobody_was_asked(load):
    inputs, _ = load(
        old=extended("old", "requires", "נגישות", ""), new=extended("new", "נגיש", "כן", "לא")
    )
    assert inputs.old[0].requires == ("accessible",)
    assert [unit.characteristics["accessible"] for unit in inputs.new] == [True, False]


def test_columns_that_do_not_count_have_no_problems_and_one_warning(load):
    _, warnings = load(
        old=extended("old", "email,garden", "none,?", "none,?"),
        answers=extended("answers", "comment", "fine", ""),
    )
    assert warnings == ["These columns were ignored: comment, garden."]


def test_a_column_that_one_file_reads_is_not_simply_called_ignored(load):
    inputs, warnings = load(**{kind: extended(kind, "budget", 5, 9) for kind in ("old", "new")})
    assert inputs.old[0].max_payment == 5
    assert warnings == ["These columns were ignored: budget (New apartments)."]


def test_a_synonym_in_the_answers_is_not_silently_read_from_another_column(faults):
    both = {kind: extended(kind, "garden,yard", "no,yes", "no,yes") for kind in ("old", "new")}
    found = faults(answers=extended("answers", "yard", "1", "2"), **both)
    assert found == [("old", 1, "yard"), ("new", 1, "yard")]


def test_warnings_do_not_depend_on_the_order_of_rows(load):
    header, *rows = FILES["old"].replace(",1,3,", ",1,35,").split("\n")
    warnings = [load(old="\n".join([header, *order]))[1] for order in (rows, rows[::-1])]
    expected = ["Old apartments, A, rooms: 35 is outside the usual range, 1 to 12."]
    assert warnings == [expected, expected]


def options_from(*arguments):
    parser = argparse.ArgumentParser()
    add_reading_options(parser)
    return reading_options(parser.parse_args(arguments))


def test_one_mapping_serves_all_files(load, faults):
    texts = {kind: text.replace("view", "Vista", 1) for kind, text in FILES.items()}
    texts["old"] = texts["old"].replace("id", "Ref").replace(",yes", ",")
    options = options_from("--map", "Vista=view", "--map", "ref=id", "--blank", "view=yes")
    assert load(None, options, **texts) == load()
    assert faults(None, options_from("--map", "Vsita=view")) == [("", None, "Vsita")]


@pytest.mark.parametrize("option", ["--blank", "--x-means"])
def test_a_choice_for_a_misspelt_column_is_not_passed_over(faults, option):
    assert faults(None, options_from(option, "veiw=yes")) == [("", None, "veiw")]


def test_one_workbook_can_hold_all_three(tmp_path):
    book = workbook([HEADER, ["A", 70, 1, 3, 2e6]], "One")
    add_sheet(book, "Two", [HEADER, ["N", 90, 1, 4, 3e6]])
    add_sheet(book, "Answers", [["owner", "high_floor"], ["A", 4]])
    path = tmp_path / "project.xlsx"
    path.write_bytes(saved(book))
    options = options_from("--sheet", "old=One", "--sheet", "new=Two")
    inputs, _ = load_inputs(path, path, path, Rules(), **options)
    assert (inputs.old[0].id, inputs.new[0].id, inputs.answers[0].owner) == ("A", "N", "A")


def test_a_table_of_values(tmp_path):
    path = tmp_path / "values.csv"
    path.write_text("Owner,NEW:a,new: b,OLD:Y,old:x,max_payment\nx,1,2,3,-4,\ny,5,6,7,8,9")
    table, warnings = load_values(path)
    assert (table.new_ids, table.new, warnings) == (["a", "b"], [[1, 2], [5, 6]], [])
    assert (table.old, table.max_payment) == ([[-4, 3], [8, 7]], [None, 9])
    path.write_text("owner,new:a\nx,1")
    assert load_values(path)[0].old == [[0]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("owner,new:a\nx,1\ny,2", "fewer new apartments"),
        ("owner,new:a,new:b\nx,1,", "row 2, column “new:b”: The cell is empty"),
        ("owner,new:a\nx,nan", "not a finite number"),
        ("owner,new:a,new:a\nx,1,2", "Several columns"),
        ("owner,new:a,old:z\nx,1,2", "No row has the owner “z”"),
        ("owner,a,b\nx,1,2", "new:<id>"),
        (None, "cannot be opened"),
    ],
)
def test_a_bad_table_of_values(tmp_path, text, cause):
    path = tmp_path / "values.csv"
    if text:
        path.write_text(text)
    with pytest.raises(BadInput, match=cause):
        load_values(path)


def test_a_file_with_a_problem_gives_no_apartments_at_all():
    with pytest.raises(BadInput):
        old_units(read_column("area", ["70", "?"]))


def test_stored_apartments_are_checked_by_name():
    size = {"area": 70, "floor": 1, "rooms": 3}
    old = [OldApartmentInput(id=name, owner=name, pinned="N", **size) for name in "AB"]
    problems = bad_pins(old, [NewApartmentInput(id="N", **size)])
    assert {problem.message for problem in problems} == {"Apartments A, B are all pinned to “N”."}


def test_reading_text_imports_nothing_slow():
    program = (
        "import sys, projects.reading as r; r.read_table(b'id,area\\n1,2', 'f', 'old');"
        "print(sorted({'django', 'openpyxl', 'numpy', 'babel'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"
