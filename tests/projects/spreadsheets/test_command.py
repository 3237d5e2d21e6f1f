import csv
import json

import pytest

from projects.rules import Rules
from projects.spreadsheets import load_inputs
from projects.spreadsheets.command import main
from tests.reference import reference_path


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "old.csv"
    path.write_text("id,Area,floor,rooms,price,view\n007,70,1,3,2000000,yes\n8,big,1,3,2000000,no")
    return path


def test_json_has_null_and_a_problem_for_a_bad_cell(path, capsys):
    assert main([str(path), "--kind", "new", "--json"]) == 2
    output, errors = capsys.readouterr()
    result = json.loads(output)
    assert result["rows"][0] == {
        "row": 2,
        "id": "007",
        "area": 70,
        "floor": 1,
        "rooms": 3,
        "price": 2_000_000,
        "characteristics": {"view": True},
    }
    assert result["rows"][1]["area"] is None
    message = "“big” is not a finite number."
    assert result["problems"] == [{"row": 3, "column": "Area", "message": message}]
    assert f"{path}, row 3, column “Area”: {message}" in errors


def test_the_table_marks_what_it_could_not_read(path, capsys):
    main([str(path), "--kind", "new"])
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["Area", "area"] in lines
    assert ["3", "8", "?", "1", "3", "2000000", "no"] in lines


def test_a_sound_file_exits_with_zero_and_a_missing_one_with_two(path, capsys):
    path.write_text(path.read_text().replace("big", "80"))
    assert main([str(path), "--kind", "old"]) == 0
    assert main([f"{path}.gone", "--kind", "old"]) == 2
    assert "cannot be opened" in capsys.readouterr().err


def test_real_listings_are_read_or_reported_cell_by_cell(capsys):
    folder = reference_path("listings")
    assert main([str(folder / "listings.csv"), "--kind", "old", "--json"]) == 2
    result = json.loads(capsys.readouterr().out)
    field_of = {column["header"]: column["field"] for column in result["columns"]}
    reported = {(problem["row"], field_of[problem["column"]]) for problem in result["problems"]}
    words = {"?": None, "yes": True, "no": False}
    unreadable = set()
    with (folder / "expected.csv").open(encoding="utf-8") as key:
        for row, expected in zip(result["rows"], csv.DictReader(key), strict=True):
            cells = row | row["characteristics"]
            for name, text in expected.items():
                assert cells[name] == (words[text] if text in words else float(text))
                if text == "?":
                    unreadable.add((row["row"], name))
    assert reported == unreadable


def test_a_project_as_typed_gives_the_inputs_of_its_clean_files():
    folder = reference_path("project45")
    (clean, warnings), (typed, _) = (
        load_inputs(
            folder / f"old{form}.csv", folder / f"new{form}.csv", folder / "answers.csv", Rules()
        )
        for form in ("", "-as-typed")
    )
    assert (typed, len(clean.old), warnings) == (clean, 45, [])
