"""`allocate` where a column is empty or absent, or an option has nothing to act on."""

import json

import pytest

from tests.allocation.commands.files import (
    EXAMPLES,
    changed,
    project_options,
    read_rows,
    write_rows,
)

TOWER = EXAMPLES / "tower"
MARKET = ["--prices=market"]
OWNERS = range(12)


def without(folder, kind, column):
    rows = read_rows(path := folder / f"{kind}.csv")
    write_rows(path, [{key: row[key] for key in row if key != column} for row in rows])


@pytest.mark.parametrize("key", ["extra_floor", "faces_south", "garden"])
def test_either_or_replies_tell_of_what_nobody_answered(allocate, run, tmp_path, key):
    files = changed(tmp_path, "answers", {row: {key: ""} for row in OWNERS}, TOWER)
    bundle = tmp_path / "bundle.json"
    allocate(*files, *MARKET, "--comparisons", TOWER / "comparisons.csv", "--bundle", bundle)
    assert key in json.loads(bundle.read_text())["inputs"]["characteristics"]
    assert run("verify", bundle).status == 0


def test_answers_with_no_rows_keep_their_characteristics(allocate, tmp_path):
    files = changed(tmp_path, "answers", {}, TOWER)
    (tmp_path / "answers.csv").write_text("owner,extra_floor,faces_south\n")
    assert allocate(*files, *MARKET)["premiums"].keys() == {"extra_floor", "faces_south"}


def test_the_first_releases_rules_still_ignore_such_a_column(allocate, tmp_path):
    result = allocate(*changed(tmp_path, "answers", {0: {"extra_area": ""}}))
    assert (result["format"], result["plans"]) == (1, allocate(*project_options())["plans"])


@pytest.mark.parametrize(
    ("columns", "rules", "status"),
    [("garden", [], 2), ("garden", ["--spread=4"], 0), ("garden,extra_floor", [], 0)],
)
def test_old_apartments_may_lack_a_column_under_any_later_option(
    run, tmp_path, columns, rules, status
):
    files = changed(tmp_path, "old", {}, TOWER)
    without(tmp_path, "old", "garden")
    (tmp_path / "answers.csv").write_text(f"owner,{columns}\nO01{',5' * len(columns.split(','))}")
    assert run("allocate", *files, *rules, "--bundle", tmp_path / "b.json").status == status
    assert status or run("verify", tmp_path / "b.json").status == 0


def test_missing_appraisals_are_named_with_the_remedy(run, tmp_path):
    files = changed(tmp_path, "old", {3: {"appraised_value": ""}}, TOWER)
    done = run("allocate", *files, *MARKET, "--old-values=appraised", "--price-list")
    assert done.status == 2
    assert "row 5" in done.err
    assert "--old-values median" in done.err


def test_a_step_of_a_column_that_nobody_is_asked_about_gets_a_warning(allocate):
    result = allocate(*project_options(TOWER), *MARKET, "--step=balcony=5", "--step=floor=2")
    (warning,) = [text for text in result["warnings"] if "--step" in text]
    assert warning.startswith("--step balcony changes nothing")


def test_an_automatic_cap_that_applies_to_nobody_is_not_said_to_have_failed(run):
    done = run("allocate", *project_options(), "--max-payment=auto", "--default-limit=900000")
    assert "A proportional plan exists." in done.out
    assert "other limits take its place" in done.out
