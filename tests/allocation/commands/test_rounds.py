"""`allocate` with either-or replies, a price list and rounds."""

import json
from decimal import Decimal

import pytest

from tests.allocation.commands.files import (
    EXAMPLES,
    changed,
    project_options,
    read_rows,
    write_rows,
)
from tests.reference import reference_path

TOWER = EXAMPLES / "tower"
RULES = ["--prices=market", "--spread=4", "--old-values=appraised", "--price-list"]
PROJECT = [*project_options(TOWER), *RULES]
LISTS = TOWER / "shortlists.csv"


@pytest.fixture
def shown(allocate, tmp_path):
    path = tmp_path / "round1.json"
    path.write_text(json.dumps(allocate(*PROJECT)))
    return path


def test_the_figures_of_a_real_development(allocate):
    folder = reference_path("tower85")
    for expected in json.loads((folder / "expected.json").read_text()):
        plans = allocate(*project_options(folder), *expected.pop("flags").split())["plans"]
        fairest = plans["min_disproportionality"]
        found = {
            "welfare": fairest["welfare"],
            "least_disproportionality": fairest["max_disproportionality"],
        }
        if listed := plans.get("price_list"):
            found = {
                "lie_bound": float(listed["lie_bound"]),
                "largest_bill": max(-float(row["payment"]) for row in listed["rows"]),
            }
        assert found == pytest.approx(expected, abs=0.02)


def test_each_round_goes_into_a_bundle_that_the_verifier_accepts(allocate, run, shown, tmp_path):
    second, bundle = tmp_path / "round2.json", tmp_path / "bundle.json"
    before = allocate(*PROJECT, "--round", shown, LISTS, "--bundle", second)
    payer = min(before["plans"]["price_list"]["rows"], key=lambda row: Decimal(row["payment"]))
    limit = round(-float(payer["payment"])) + 200_000
    later = write_rows(
        tmp_path / "2.csv", [{"owner": payer["old"], "choices": "", "max_payment": limit}]
    )
    comparisons = ["--comparisons", TOWER / "comparisons.csv"]
    allocate(
        *PROJECT,
        *comparisons,
        "--round",
        shown,
        LISTS,
        "--round",
        second,
        later,
        "--bundle",
        bundle,
    )
    one, two = json.loads(bundle.read_text())["inputs"]["rounds"]
    assert one["shortlists"]["O01"] == read_rows(LISTS)[0]["choices"].split(";")
    assert two["limits"] == {payer["old"]: limit}
    assert two["prices"] == {
        k: float(x) for k, x in before["plans"]["price_list"]["prices"].items()
    }
    assert one["prices"] != two["prices"]
    assert run("verify", bundle).status == 0


def test_the_order_of_rows_and_columns_leaves_no_trace(allocate, shown, tmp_path):
    def turned(path):
        rows = [dict(reversed(row.items())) for row in read_rows(path)[::-1]]
        return write_rows(tmp_path / path.name, rows)

    replies = TOWER / "comparisons.csv"
    for name, lists, compared in ("a", LISTS, replies), ("b", turned(LISTS), turned(replies)):
        files = ["--comparisons", compared, "--round", shown, lists]
        allocate(*PROJECT, *files, "--bundle", tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


def test_a_round_from_another_project_is_refused_by_name(run, shown, tmp_path):
    other = [*project_options(), "--old-values=median", "--price-list"]
    done = run("allocate", *other, "--round", shown, LISTS)
    assert done.status == 2
    assert f"{shown} is from another project: it has other old apartments (O01" in done.err

    corrected = changed(tmp_path, "old", {0: {"appraised_value": 2_100_000}}, TOWER)
    done = run("allocate", *corrected, *RULES, "--round", shown, LISTS)
    assert done.status == 0
    assert "Round 1: the result that was shown is out of date: its credits" in done.err

    write_rows(tmp_path / "new.csv", [r | {"price": 3e6} for r in read_rows(TOWER / "new.csv")])
    done = run("allocate", *corrected, *RULES, "--round", shown, LISTS)
    assert (done.status, "is from another project: its prices" in done.err) == (2, True)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[:200], "is not JSON"),
        (lambda text: "[]", "holds no whole price list"),
        (lambda text: text.replace("price_list", "other"), "holds no whole price list"),
        (lambda text: text.replace('"credit": "', '"credit": "NaN", "x": "'), "no whole price"),
        (lambda text: text.replace("ILS", "EUR"), "another project: it is in EUR"),
    ],
)
def test_a_spoilt_result_is_named(run, shown, spoil, message):
    shown.write_text(spoil(shown.read_text()))
    done = run("allocate", *PROJECT, "--round", shown, LISTS)
    assert (done.status, str(shown) in done.err, message in done.err) == (2, True, True)


def test_a_listed_deal_above_her_limit_is_reported(run, shown, tmp_path):
    lists = write_rows(tmp_path / "lists.csv", [{"owner": "O02", "choices": "N01"}])
    plan = json.loads(shown.read_text())
    plan["plans"]["price_list"]["prices"]["N01"] = "9000000"
    shown.write_text(json.dumps(plan))
    assert "is passed over for O02." in run("allocate", *PROJECT, "--round", shown, lists).err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--round", "a", "b"], "--round needs --price-list"),
        (["--comparisons", "a", "--model=additive"], "cannot be used with --model additive"),
        (["--price-list"], "--old-values: A price list needs median or appraised"),
        (["--step", "floor=0"], "--step: The step of floor must be above zero"),
    ],
)
def test_options_that_do_not_go_together(run, options, message):
    done = run("allocate", *project_options(TOWER), *options)
    assert (done.status, message in done.err) == (2, True)


def test_a_table_of_values_gives_a_price_list_when_its_rows_agree(allocate, run, tmp_path):
    done = run("allocate", "--values", EXAMPLES / "values.csv", "--price-list")
    assert (done.status, "--old-values median" in done.err) == (2, True)
    rows = [{"owner": "A", "new:N": 700, "new:P": 300}, {"owner": "B", "new:N": 500, "new:P": 500}]
    plan = allocate("--values", write_rows(tmp_path / "v.csv", rows), "--price-list")["plans"]
    assert plan["price_list"]["prices"] == {"N": "600.00", "P": "400.00"}


def test_a_graded_characteristic_beside_its_twin_is_warned_of(allocate, tmp_path):
    options = changed(tmp_path, "answers", {0: {"high_floor": 5}}, TOWER)
    warnings = allocate(*options, "--prices=market")["warnings"]
    assert any("extra_floor and high_floor count one thing twice" in text for text in warnings)
