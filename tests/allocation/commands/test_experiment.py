import json

import pytest

from tests.allocation.commands.files import changed, project_options


def test_the_default_is_ten_runs_on_made_up_data(run):
    done = run("experiment", "--json")
    found = json.loads(done.out)
    assert (found["runs"], found["owners"], found["bound"], found["made_up"]) == (10, 45, 2, True)
    runs = {
        (figure["valuations"], figure["plan"], figure["measure"]): figure["money"]["runs"]
        for figure in found["figures"]
    }
    for valuations in ("raw", "adjusted"):
        for better, other in ("envy", "disproportionality"), ("disproportionality", "envy"):
            own = runs[valuations, f"min_{better}", f"max_{better}"]
            rival = runs[valuations, f"min_{other}", f"max_{better}"]
            assert all(a < b for a, b in zip(own, rival, strict=True))
    assert "Running the experiment" in done.err


def test_the_report_has_a_chart_and_says_that_the_data_is_made_up(run):
    out = run("experiment", "--runs=1").out
    assert (out.count("|#") + out.count("#|"), "are made up" in out) == (8, True)


def test_respondents_need_not_own_the_apartments_and_a_coin_fills_gaps(run, tmp_path):
    files = changed(tmp_path, "answers", {0: {"owner": "stranger", "view": "7"}})
    old = tmp_path / "old.csv"
    old.write_text(old.read_text().replace("1550000,no,no", "1550000,,?"))
    done = run("experiment", *files, "--runs=2")
    assert (done.status, "made up" in done.out) == (0, False)
    assert "“view” where it is not known: 12 of 12" in done.err
    assert "“balcony” where it is not known: 1 of 12" in done.err
    assert "“parking” where it is not known: 1 of 12" in done.err


@pytest.mark.parametrize("cells", [{"area": "large"}, {"price": ""}])
def test_other_faults_of_a_file_are_still_errors(run, tmp_path, cells):
    done = run("experiment", *changed(tmp_path, "new", {1: cells}))
    assert (done.status, "new.csv, row 3" in done.err) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "message"), [(["--runs=0"], "--runs"), (project_options()[:1], "Give all of")]
)
def test_bad_options_are_named(run, arguments, message):
    done = run("experiment", *arguments)
    assert (done.status, message in done.err) == (2, True)
