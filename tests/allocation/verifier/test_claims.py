import ast
import copy
import hashlib
import json
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from allocation import verifier
from allocation.computation.made_up import made_up_inputs
from projects.rules import CHOICES
from surveys.valuation import PUBLISHED_PREMIUMS
from tests.allocation.verifier.bundles import PROMISED, bundle_of, changed, failures, leaves, table


@pytest.mark.parametrize(
    "rules",
    [
        {},
        {"model": "additive", "reference_price": 2e6, "endowment": "neutral"},
        {"endowment": "off", "bound": 1.1, "high_floor": 3},
        {"premiums": "published", "currency": "JPY"},
        {"old_values": "median", "max_payment": "auto"},
        {"old_values": "appraised", "max_payment": 0},
        {"max_payment": 50_000, "min_added_area": 5, "min_floors_up": 0, "currency": "KWD"},
    ],
)
@pytest.mark.parametrize("inputs", [PROMISED, made_up_inputs(21, tower=True, silent_share=0.3)])
def test_honest_bundles_verify(inputs, rules):
    assert failures(bundle_of(inputs, **rules)) == set()


@pytest.mark.parametrize("seed", range(90))
def test_tables_of_ties_verify_at_any_magnitude(seed):
    values = table(seed, factor=(1, 1 / 3, 1e5 / 7, 1e9 / 3)[seed % 4])
    assert failures(bundle_of(values, max_payment="auto" if seed % 5 == 0 else None)) == set()


def test_it_says_what_carries_no_proof():
    claims = verifier.verify(bundle_of(made_up_inputs(5), search=True))
    unsettled = {claim.name: claim.status for claim in claims if claim.status != "holds"}
    assert unsettled == dict.fromkeys(["practice.order", "search", "ties"], "unproved")
    assert "min_envy_search.optimal" in {claim.name for claim in claims}


def test_it_says_that_a_changed_seed_passes_and_gives_the_fingerprint(tmp_path, capsys):
    path = tmp_path / "bundle.json"
    path.write_text(json.dumps(bundle_of(made_up_inputs(3)) | {"seed": "another"}))
    assert verifier.main([str(path)]) == 0
    *_, ties, file = capsys.readouterr().out.splitlines()
    assert ties.startswith("unproved ties:") and "The seed is not checked" in ties
    assert file.startswith("unproved file:")
    assert file.endswith(hashlib.sha256(path.read_bytes()).hexdigest())


@pytest.mark.parametrize("rule", CHOICES)
def test_an_unknown_rule_is_not_taken_for_the_default(rule):
    assert verifier.CHOICES[rule] == CHOICES[rule]
    assert failures(changed(bundle_of(made_up_inputs(3)), ("rules", rule), "other")) == {"format"}


def test_a_table_of_values_vouches_for_no_apartments_or_promises():
    bundle = bundle_of(table(2))
    assert failures(changed(bundle, ("rules", "min_floors_up"), 0)) == {"format"}
    assert failures(bundle | {"inputs": PROMISED.to_json()}) == {"format"}


@pytest.mark.parametrize("cap", [None, "auto"])
def test_changing_anything_in_the_result_fails(cap):
    bundle = bundle_of(made_up_inputs(6, spare=1), search=True, max_payment=cap)
    for path, value in leaves(bundle["result"], ("result",)):
        if "order" in path:
            continue
        if path[-1] == "payment":
            other = str(Decimal(value) + Decimal("0.01"))
        elif isinstance(value, bool | str):
            other = value + "x" if isinstance(value, str) else not value
        else:
            other = (value or 0) + (1 if isinstance(value, int) else 0.011)
        assert failures(changed(bundle, path, other)), path


@pytest.mark.parametrize("name", ["min_disproportionality", "min_envy"])
def test_moving_a_cent_or_swapping_two_apartments_fails(name):
    bundle = bundle_of(PROMISED, max_payment=300_000)
    moved, swapped = copy.deepcopy(bundle), copy.deepcopy(bundle)
    rows = moved["result"]["plans"][name]["rows"][5:7]
    for row, cent in zip(rows, ("0.01", "-0.01"), strict=True):
        row["payment"] = str(Decimal(row["payment"]) + Decimal(cent))
    one, other = swapped["result"]["plans"][name]["rows"][5:7]
    one["new"], other["new"] = other["new"], one["new"]
    assert f"{name}.terms" in failures(moved)
    assert {f"{name}.figures", f"{name}.optimal"} <= failures(swapped)


def test_changing_any_answer_fails():
    bundle = bundle_of(made_up_inputs(12))
    for path, value in leaves(bundle["inputs"]["answers"][4]["theta"]):
        path = ("inputs", "answers", 4, "theta", *path)
        assert failures(changed(bundle, path, value + 0.1)), path


@pytest.mark.parametrize(
    ("path", "value", "claim"),
    [
        (("rules", "max_payment"), 10, "min_envy.terms"),
        (("rules", "min_added_area"), 60, "assignment"),
        (("rules", "min_floors_up"), 9, "assignment"),
        (("rules", "endowment"), "neutral", "values"),
        (("inputs", "old", 6, "requires"), ["low_floor", "high_floor"], "min_envy.terms"),
        (("inputs", "old", 6, "pinned"), "N99", "min_disproportionality.terms"),
        (("inputs", "new", 0, "price"), 5e6, "values"),
        (("proofs", "assignment", "prices"), [1e300] * 17, "assignment"),
        (("proofs", "assignment", "prices"), [0], "assignment"),
        (("proofs", "min_envy", "cycles"), [], "min_envy.optimal"),
    ],
)
def test_it_says_which_claim_fails(path, value, claim):
    assert claim in failures(changed(bundle_of(PROMISED), path, value))


def test_a_malformed_bundle_never_raises():
    bundle = bundle_of(made_up_inputs(2), max_payment="auto")
    junk = [None, "x", [], {}, -1, 10**400, float("nan")]
    for place, (path, _) in enumerate(leaves(bundle)):
        assert verifier.verify(changed(bundle, path, junk[place % len(junk)]))
    for part in "format", "rules", "inputs", "result", "proofs":
        for value in junk:
            assert failures({**bundle, part: value}) == {"format"}


def test_exit_statuses(tmp_path, capsys):
    bundle, path = bundle_of(made_up_inputs(4)), tmp_path / "bundle.json"
    wrong = changed(bundle, ("result", "mean_new_value"), 1)
    for text, status in (json.dumps(bundle), 0), ("{", 2), ("[]", 2), (json.dumps(wrong), 1):
        path.write_text(text)
        assert verifier.main([str(path)]) == status
    assert capsys.readouterr().err.endswith("verification failed: values\n")
    assert verifier.main([str(tmp_path / "absent.json")]) == verifier.main([]) == 2


def test_it_runs_alone_on_plain_python(tmp_path):
    tree = ast.parse(Path(verifier.__file__).read_text(encoding="utf-8"))
    imported = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
    imported |= {node.names[0].name for node in ast.walk(tree) if isinstance(node, ast.Import)}
    assert {name.split(".")[0] for name in imported} <= sys.stdlib_module_names
    shutil.copy(verifier.__file__, tmp_path)
    (tmp_path / "bundle.json").write_text(json.dumps(bundle_of(PROMISED)))
    command = [sys.executable, "-I", "-S", "verifier.py", "bundle.json"]
    assert b"holds" in subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout


def test_its_copy_of_the_published_premiums_is_the_projects():
    assert verifier.PUBLISHED == PUBLISHED_PREMIUMS
