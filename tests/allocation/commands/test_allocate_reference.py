"""`allocate` against answer keys from separately written solvers."""

import json
import random
from decimal import Decimal

import pytest

from tests.allocation.commands.files import changed, project_options, read_rows, write_rows
from tests.reference import reference_path

# The keys' payments are not rounded to sum to zero.
CLOSE = 0.05
PLANS = ("min_disproportionality", "min_envy")


def project45():
    return project_options(reference_path("project45"))


def assert_figures(result, expected):
    first, second = (result["plans"][name] for name in PLANS)
    found = {
        "mean_new_value": result["mean_new_value"],
        "welfare": first["welfare"],
        "least_disproportionality": first["max_disproportionality"],
        "least_envy": second["max_envy"],
    }
    keys = found.keys() & expected.keys()
    assert len(keys) >= 3
    assert {key: found[key] for key in keys} == pytest.approx(
        {key: expected[key] for key in keys}, abs=CLOSE
    )
    for plan in (first, second):
        assert sum(Decimal(row["payment"]) for row in plan["rows"]) == 0


def test_the_figures_under_each_option_and_their_bundles(allocate, run, tmp_path):
    bundle = tmp_path / "bundle.json"
    for expected in json.loads(reference_path("project45", "expected.json").read_text()):
        result = allocate(*project45(), *expected["flags"].split(), "--bundle", bundle)
        assert_figures(result, expected)
        assert run("verify", bundle).status == 0, expected["flags"]


def test_every_apartment_payment_and_premium(allocate):
    result = allocate(*project45())
    expected = read_rows(reference_path("project45", "expected-plans.csv"))
    for name in PLANS:
        assert [
            (r["old"], r["new"], float(r["payment"])) for r in result["plans"][name]["rows"]
        ] == [
            (row["old"], row["new"], pytest.approx(float(row[name]), abs=CLOSE)) for row in expected
        ]
    assert result["premiums"] == {
        row.pop("characteristic"): pytest.approx({k: float(v) for k, v in row.items()}, abs=1e-5)
        for row in read_rows(reference_path("project45", "expected-premiums.csv"))
    }
    assert result["practice"]["by_price"]["below_share"] == 15
    assert [warning[-4:] for warning in result["warnings"]] == ["O12.", "O04."]


def test_the_automatic_cap_is_the_smallest(allocate):
    cap = allocate(*project45(), "--max-payment", "auto")["auto_cap"]
    assert cap == pytest.approx(13_855, abs=1)
    assert allocate(*project45(), "--max-payment", cap)["proportional_exists"]
    assert not allocate(*project45(), "--max-payment", cap - 1)["proportional_exists"]


def test_caps_and_promises_together_verify(run, tmp_path):
    cells = {0: {"pinned": "N07"}, 1: {"requires": "accessible;balcony"}, 2: {"max_payment": "0"}}
    files = changed(tmp_path, "old", cells, reference_path("project45"))
    bundle = tmp_path / "bundle.json"
    options = ["--max-payment=90000", "--min-added-area=1", "--bundle", bundle]
    assert run("allocate", *files, *options).status == 0
    assert run("verify", bundle).status == 0


@pytest.mark.parametrize("options", [[], ["--max-payment=50000"], ["--model=additive"]])
def test_shuffling_rows_and_columns_changes_no_byte(run, tmp_path, options):
    def output(files):
        done = run("allocate", *files, *options, "--json", "--bundle", tmp_path / "bundle.json")
        assert done.status == 0
        return done.out, (tmp_path / "bundle.json").read_bytes()

    shuffle = random.Random(1).sample
    for kind in ("old", "new", "answers"):
        rows = read_rows(reference_path("project45", f"{kind}.csv"))
        headers = shuffle(list(rows[0]), len(rows[0]))
        rows = [{header: row[header] for header in headers} for row in shuffle(rows, len(rows))]
        write_rows(tmp_path / f"{kind}.csv", rows)
    assert output(project_options(tmp_path)) == output(project45())


def test_the_worked_cases(allocate, tmp_path):
    for case in json.loads(reference_path("cases.json").read_text()):
        rows = [
            {"owner": str(i)}
            | {f"new:{a}": value for a, value in enumerate(values)}
            | {f"old:{j}": value for j, value in enumerate(case["old"][i] if "old" in case else ())}
            for i, values in enumerate(case["new"])
        ]
        result = allocate("--values", write_rows(tmp_path / "values.csv", rows))
        assert_figures(result, case)
        for name in PLANS if "assignment" in case else ():
            found = result["plans"][name]["rows"]
            assert [int(row["new"]) for row in found] == case["assignment"]
            assert [float(row["payment"]) for row in found] == pytest.approx(case[name], abs=0.01)
        backwards = [dict(reversed(row.items())) for row in reversed(rows)]
        assert result == allocate("--values", write_rows(tmp_path / "values.csv", backwards))
