"""Buildings, directions, quantities, limits, either-or replies and shortlists."""

import json

import pytest

from projects.inputs import Comparison
from projects.rules import Rules
from projects.spreadsheets import BadInput, load_inputs, load_shortlists
from projects.spreadsheets.command import main
from tests.projects.spreadsheets.files import places, read, read_column
from tests.reference import reference_path

OLD = "id,owner,area,floor,rooms,price\n1,A,60,0,3,1500000\n2,B,70,1,3,1700000\n3,B,70,2,3,1700000"
NEW = (
    "id,building,area,floor,rooms,price,balcony_m2,direction,ceiling\n"
    "N1,1,90,1,4,2500000,12,S;W,2.7\nN2,1,90,5,4,2600000,0,N,3\nN3,2,99,7,4,2900000,8.5,E,2.7"
)


def load(folder, answers, rules=None, new=NEW, comparisons=None, **options):
    texts = {"old": OLD, "new": new, "answers": answers, "comparisons": comparisons}
    paths = {name: folder / f"{name}.csv" for name, text in texts.items() if text}
    for name, path in paths.items():
        path.write_text(texts[name])
    return load_inputs(**paths, rules=rules or Rules(), **options)


def refused(call, *arguments, **options):
    with pytest.raises(BadInput) as caught:
        call(*arguments, **options)
    return caught.value.problems


def towers(*pairs, **options):
    rows = (f"{building},{number},70,1,3,2000000" for building, number in pairs)
    return read("\n".join(["building,apt,area,floor,rooms,price", *rows]), "new", **options)


def test_a_developers_own_list_lacks_only_its_prices(capsys):
    assert main([str(reference_path("tower85/units.csv")), "--kind", "new", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert len({row["id"] for row in rows}) == 105
    second = rows[1]
    assert (second["id"], second["building"], second["type"]) == ("1-2", "1", "1A")
    assert second["quantities"] == {"balcony_area": 21.67}
    assert {key for key, has in second["characteristics"].items() if has} == {
        *("balcony", "faces_north", "faces_west")
    }


@pytest.mark.parametrize(
    ("pairs", "known", "ids"),
    [
        ([("A", 1), ("B", 2)], {}, ["1", "2"]),
        ([("A", 1), ("A", 2), ("B", 1)], {}, ["A-1", "A-2", "B-1"]),
        ([("B", 1), ("B", 9)], {"A-1": "A", "B-1": "B"}, ["B-1", "B-9"]),
        ([("B", 1), ("B", 9)], {"1": "A"}, ["B-1", "B-9"]),
        ([("A", 1), ("B", 1)], {"1": "A", "B-1": "B"}, ["1", "B-1"]),
        ([("A", 1)], {"1": ""}, ["1"]),
    ],
)
def test_the_building_joins_the_id_only_where_numbers_repeat(pairs, known, ids):
    reading = towers(*pairs, known_buildings=known)
    assert ([row["id"] for row in reading.rows], reading.problems) == (ids, [])


def test_a_repeated_number_needs_its_building():
    assert places(towers(("A", 1), ("B", 1), ("", 2)).problems) == [(4, "building")]


@pytest.mark.parametrize(
    ("cell", "faces"),
    [
        *((cell, "south west") for cell in ("S;W", "sw", "South-West", "southwest", "דרום ומערב")),
        ("צפ'/מז'", "north east"),
        ("צפונית", "north"),
        ("all", "north south east west"),
    ],
)
def test_directions(cell, faces):
    recorded = read_column("כיווני אוויר", [cell]).rows[0]["characteristics"]
    assert [key.removeprefix("faces_") for key, has in recorded.items() if has] == faces.split()


def test_a_count_of_directions_is_left_unread():
    reading = read_column("כיווני אוויר", ["2", "3"])
    assert (reading.problems, reading.columns[-1].field) == ([], None)


@pytest.mark.parametrize(
    ("header", "cells", "quantities"),
    [
        ("שטח מרפסת", ["12+6.5", "אין"], [{"balcony_area": 18.5}, {"balcony_area": 0}]),
        ("מס' חניות", ["1", "0"], [{"parking_spaces": 1}, {"parking_spaces": 0}]),
        ("balcony", ["14", "0"], [{"balcony_area": 14}, {"balcony_area": 0}]),
        ("balconies", ["2", "0"], [None, None]),
        ("parking", ["37", "0"], [None, None]),
    ],
)
def test_a_quantity_also_says_whether_there_is_one(header, cells, quantities):
    rows = read_column(header, cells).rows
    assert [row.get("quantities") for row in rows] == quantities
    assert [list(row["characteristics"].values()) for row in rows] == [[True], [False]]


def test_only_what_is_asked_about_reaches_the_inputs(tmp_path):
    inputs, warnings = load(tmp_path, "owner,high_floor\nA,5", new=NEW.replace("8.5,E", "?,?"))
    assert not inputs.is_extended
    assert warnings == ["These columns were ignored: balcony_m2, building, ceiling, direction."]


def test_graded_answers_bring_their_columns_which_old_apartments_may_lack(tmp_path):
    answers = "owner,extra_floor,extra_balcony_area,extra_ceiling,faces_south\nA,1,2,3,4"
    inputs, warnings = load(tmp_path, answers, Rules(steps={"ceiling": 0.3}))
    assert inputs.new[0].quantities == {"balcony_area": 12, "ceiling": 2.7}
    assert inputs.new[0].characteristics == {"faces_south": True}
    assert sum("adds nothing" in warning for warning in warnings) == 3
    assert "--step ceiling=" in refused(load, tmp_path, answers)[0].message


def test_a_gap_in_a_graded_column_is_named_and_one_choice_fills_it(tmp_path):
    answers, new = "owner,extra_balcony_area\nA,2", NEW.replace(",0,N", ",,N")
    assert places(refused(load, tmp_path, answers, new=new)) == [(3, "balcony_m2")]
    inputs, _warnings = load(tmp_path, answers, new=new, blanks={"balcony_area": False})
    assert inputs.new[1].quantities == {"balcony_area": 0}


def test_a_limit_holds_for_each_of_her_apartments(tmp_path):
    inputs, _warnings = load(tmp_path, 'owner,high_floor,max_payment\nA,1,none\nB,1,"50,000"')
    assert [each.limits for each in inputs.answers] == [{"1": None}, {"2": 50_000, "3": 50_000}]
    assert load(tmp_path, "owner,high_floor,max_payment\nA,1,")[0].answers[0].limits == {}
    problems = refused(load, tmp_path, "owner,high_floor,max_payment\nA,1,-5")
    assert places(problems) == [(2, "max_payment")]


def test_either_or_replies(tmp_path):
    answers, header = (
        "owner,extra_floor,faces_south\nA,1,2",
        "owner,extra_floor,pool,premium,choice",
    )
    inputs, _warnings = load(tmp_path, answers, comparisons=f"{header}\nB,-1,,2.5%,Second")
    assert inputs.answers[1].comparisons == (
        Comparison(difference={"extra_floor": -1}, premium=2.5, choice="second"),
    )
    faulty = f"{header}\nZ,1,,1,first\nA,1,1,1,first\nA,1,,1,both\nA,1,,-100,same"
    assert sorted(places(refused(load, tmp_path, answers, comparisons=faulty))) == [
        *((2, "owner"), (3, "pool"), (4, "choice"), (5, "premium"))
    ]


def test_shortlists(tmp_path):
    inputs, _warnings = load(tmp_path, "owner,high_floor\nA,5")
    path, header = tmp_path / "lists.csv", "owner,old,choices,max_payment"
    path.write_text(f"{header}\nA,,N2; N1,0\nB,2,,none\nB,3,N1,")
    lists, limits, _warnings = load_shortlists(path, inputs, ["N1", "N2"])
    assert (lists, limits) == ({"1": ["N2", "N1"], "3": ["N1"]}, {"1": 0, "2": None})
    path.write_text(f"{header}\nZ,,N1,\nA,,N1;N1,\nB,,N1,\nB,2,N3,\nB,3,N2,-1\nB,2,,")
    problems = refused(load_shortlists, path, inputs, ["N1", "N2"], lambda old, new: new != "N2")
    assert places(problems) == [
        *((2, "owner"), (3, "choices"), (4, "old"), (5, "choices")),
        *((6, "max_payment"), (6, "choices"), (7, "owner")),
    ]
