import json
import stat

import pytest

from tests.allocation.commands.files import EXAMPLES, changed, project_options, write_rows

FILES = project_options()
VALUES = f"--values={EXAMPLES / 'values.csv'}"


@pytest.mark.parametrize(
    ("option", "rule", "value"),
    [
        ("--model=additive", "model", "additive"),
        ("--endowment=neutral", "endowment", "neutral"),
        ("--premiums=published", "premiums", "published"),
        ("--bound=1.1", "bound", 1.1),
        ("--reference-price=5e5", "reference_price", 500_000),
        ("--high-floor=3", "high_floor", 3),
        ("--low-floor=0", "low_floor", 0),
        ("--price-per-sqm=25000", "price_per_sqm", 25_000),
        ("--old-values=median", "old_values", "median"),
        ("--max-payment=0", "max_payment", 0),
        ("--max-payment=auto", "max_payment", "auto"),
        ("--min-added-area=20", "min_added_area", 20),
        ("--min-floors-up=1", "min_floors_up", 1),
        ("--currency=jpy", "currency", "JPY"),
    ],
)
def test_each_option_sets_its_rule_in_a_bundle_that_verifies(
    allocate, run, tmp_path, option, rule, value
):
    path = tmp_path / "bundle.json"
    result = allocate(*FILES, option, "--seed=007", "--bundle", path)
    bundle = json.loads(path.read_text())
    assert (bundle["rules"][rule], bundle["seed"], bundle["result"]) == (value, "007", result)
    assert run("verify", path).status == 0


@pytest.mark.parametrize("options", [[], ["--old-values=median", "--max-payment=9000", "--search"]])
def test_a_bundle_of_values_verifies_and_is_private(allocate, run, tmp_path, options):
    path = tmp_path / "bundle.json"
    result = allocate(VALUES, *options, "--bundle", path)
    assert ("min_envy_search" in result["plans"]) == bool(options)
    assert run("verify", path).status == 0
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("order", [1, -1])
def test_the_owner_who_can_pay_gets_the_dearer_flat(allocate, tmp_path, order):
    rows = [
        {"owner": owner, "new:cheap": 250, "new:dear": 750, "max_payment": cap}
        for owner, cap in (("A", 0), ("B", 300))
    ]
    result = allocate("--values", write_rows(tmp_path / "values.csv", rows[::order]))
    for plan in result["plans"].values():
        assert (plan["rows"][1]["new"], plan["rows"][1]["payment"]) == ("dear", "-250.00")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Missing: --old, --new, --answers."),
        (FILES[:2], "Missing: --answers."),
        ([VALUES, FILES[0]], "--old cannot be used with --values"),
        ([VALUES, "--model=multiplicative"], "--model cannot be used with --values"),
        ([VALUES, "--min-floors-up=0"], "--min-floors-up cannot be used with --values"),
        ([VALUES, "--old-values=appraised"], "--old-values appraised cannot be used"),
        ([*FILES, "--old-values=appraised"], "has no appraised value"),
        ([*FILES, "--bound=1"], "--bound: Enter a number above 1."),
        ([*FILES, "--bound=nan"], "--bound: Enter a finite number."),
        ([*FILES, "--max-payment=-5"], "--max-payment: A cap cannot be negative."),
        ([*FILES, "--max-payment=lots"], "'lots' is neither a number"),
        ([*FILES, "--currency=gold"], "--currency: Enter a currency code"),
        (["--values=absent.csv"], "absent.csv: The file cannot be opened"),
        ([VALUES, "--bundle=absent/bundle.json"], "bundle.json cannot be written"),
        ([VALUES, f"--bundle={EXAMPLES}"], "is a folder"),
    ],
)
def test_bad_options_are_named(run, arguments, message):
    done = run("allocate", *arguments)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


@pytest.mark.parametrize(
    ("kind", "cells", "place"),
    [
        ("old", {1: {"id": "1"}}, "old.csv, row 3, column “id”"),
        ("old", {1: {"max_payment": "-1"}}, "old.csv, row 3, column “max_payment”"),
        ("old", {1: {"pinned": "N9"}}, "old.csv, row 3, column “pinned”"),
        ("old", {0: {"pinned": "N1"}, 1: {"pinned": "N1"}}, "old.csv, row 3, column “pinned”"),
        ("new", {0: {"reserved": "yes"}}, "new.csv: There are fewer new apartments"),
        ("answers", {1: {"owner": "Z"}}, "answers.csv, row 3, column “owner”"),
        ("answers", {1: {"balcony": "inf"}}, "answers.csv, row 3, column “balcony”"),
    ],
)
def test_bad_files_are_named_and_leave_a_bundle_untouched(run, tmp_path, kind, cells, place):
    bundle = tmp_path / "bundle.json"
    bundle.write_text("earlier")
    done = run("allocate", *changed(tmp_path, kind, cells), "--bundle", bundle)
    assert (done.status, done.out, bundle.read_text()) == (2, "", "earlier")
    assert place in done.err


def test_a_bundle_never_replaces_an_input(run, tmp_path):
    done = run("allocate", *changed(tmp_path, "old", {}), "--bundle", tmp_path / "old.csv")
    assert (done.status, "one of the input files" in done.err) == (2, True)


def test_promises_that_cannot_be_kept(run, tmp_path):
    cells = {row: {"requires": "accessible;balcony"} for row in (0, 1)}
    done = run("allocate", *changed(tmp_path, "old", cells))
    assert (done.status, done.out) == (3, "")
    assert "(1, 2) compete for only 1 of the new ones (N3)" in done.err


def test_the_table_says_what_needs_attention(run, tmp_path):
    files = changed(tmp_path, "old", {5: {"price": "4000000", "note": "x"}})
    done = run("allocate", *files, "--max-payment=0")
    assert "No proportional plan exists" in done.out
    assert "Least envy: worse off than before, by their own values: 6." in done.out
    assert done.err.startswith("warning: These columns were ignored: note.")


def test_the_table_says_when_auto_sets_no_cap(run, tmp_path):
    path = tmp_path / "values.csv"
    path.write_text("owner,new:1,new:2,old:A,old:B\nA,9,1,30,0\nB,9,1,0,30")
    assert "no automatic cap" in run("allocate", "--values", path, "--max-payment=auto").out
    assert "automatic cap" not in run("allocate", "--values", path).out
