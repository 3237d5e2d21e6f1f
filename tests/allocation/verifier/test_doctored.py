"""Bundles that someone has edited."""

import json
import random
from decimal import Decimal

import pytest
from babel.numbers import get_currency_precision, list_currencies

from allocation import verifier
from allocation.computation.made_up import made_up_inputs
from allocation.computation.problem import pose
from projects.inputs import Inputs, ValueTable
from projects.rules import Rules
from tests.allocation.verifier.bundles import (
    PRICED,
    bundle_of,
    changed,
    failures,
    leaves,
    tower,
)


def move_money(bundle, amount, name="min_disproportionality"):
    rows, proved = bundle["result"]["plans"][name]["rows"], bundle["proofs"][name]["payments"]
    for row, more in (0, amount), (1, -amount):
        rows[row]["payment"] = str(Decimal(rows[row]["payment"]) + more)
        proved[row] += more


@pytest.mark.parametrize("price", [-1e17, -1e12, 1e17])
def test_an_unused_apartments_price_hides_no_moved_money(price):
    bundle = bundle_of(made_up_inputs(5, spare=1))
    (spare,) = (u for u in bundle["inputs"]["new"] if u["id"] in bundle["result"]["unused"])
    spare["price"] = price
    move_money(bundle, 200_000)
    assert failures(bundle) == {"format"}


@pytest.mark.parametrize("value", [-1e9, -1e12, -9e12])
def test_a_huge_value_in_a_table_hides_not_even_one_unit(value):
    new, old = [[9.0, 5.0, value], [4.0, 8.0, value]], [[1.0, 2.0], [2.0, 1.0]]
    ids = {"owners": ["A", "B"], "new_ids": ["X", "Y", "Z"]}
    bundle = bundle_of(ValueTable(**ids, new=new, old=old, max_payment=[None] * 2))
    move_money(bundle, 1)
    assert {"min_disproportionality.figures", "min_disproportionality.optimal"} <= failures(bundle)


def test_the_minor_unit_is_the_currencys_and_not_the_bundles_to_choose():
    assert failures(changed(bundle_of(made_up_inputs(3)), ("proofs", "decimals"), 0)) == {"format"}
    listed = {code: places for places, codes in verifier.DECIMALS.items() for code in codes.split()}
    places = {code: get_currency_precision(code) for code in list_currencies()}
    assert listed == {code: number for code, number in places.items() if number != 2}


@pytest.mark.parametrize("plan", ["min_envy_search", "price_list"])
def test_the_plan_that_binds_must_be_there(plan):
    bundle = bundle_of(made_up_inputs(3), old_values="median", spread=4)
    (claim,) = verifier.verify(changed(bundle, ("rules", "binding_plan"), plan))
    assert claim.status == "fails" and plan in claim.detail


def test_a_key_that_is_given_twice_is_refused(tmp_path, capsys):
    text = json.dumps(bundle_of(made_up_inputs(3)))
    (path := tmp_path / "bundle.json").write_text(
        text.replace('"payment":', '"payment":"9","payment":', 1)
    )
    assert verifier.main([str(path)]) == 2
    assert "'payment' is given twice" in capsys.readouterr().err


@pytest.mark.parametrize(
    "path", [("note",), ("rules", "spread"), ("result", "plans", "min_envy", "rows", 0, "due")]
)
def test_a_member_that_the_format_lacks_is_refused(path):
    assert failures(changed(bundle_of(made_up_inputs(3)), path, 4)) == {"format"}


def another(value, draw):
    if isinstance(value, bool):
        return not value
    if isinstance(value, str):
        return str(Decimal(value) + 1) if verifier.is_decimal(value) else value + "x"
    return draw.choice([-1, 1]) * draw.choice([1, 3, 20_000]) + (value or 0)


def figures_follow(bundle):
    """By the product's own valuation: whether the edited inputs still give the stated plans."""
    try:
        rules = Rules.from_json(bundle["rules"])
        project = pose(Inputs.from_json(bundle["inputs"]), rules, "7")
        plans = {name: project.read_plan(plan) for name, plan in bundle["result"]["plans"].items()}
    except (ValueError, KeyError, TypeError):
        return False
    for name, (assignment, payments) in plans.items():
        rows = bundle["result"]["plans"][name]["rows"]
        gains = project.new[:, assignment] - project.old + payments
        for i, row in enumerate(rows):
            cap = project.caps[i]
            if (
                (row["old"], row["owner"]) != (project.old_ids[i], project.owners[i])
                or abs(row["improvement"] - gains[i, i]) > 0.01
                or abs(row["disproportionality"] - gains[i].mean() + gains[i, i]) > 0.01
                or (cap not in (None, "auto") and payments[i] < -cap)
                or (project.allowed is not None and not project.allowed[i, assignment[i]])
            ):
                return False
    return abs(project.new.mean() - bundle["result"]["mean_new_value"]) <= 0.01


@pytest.mark.parametrize(
    "make",
    [
        lambda: bundle_of(made_up_inputs(3, spare=1), search=True, max_payment=40_000),
        lambda: bundle_of(tower(3, PRICED | {"either_or_questions": 1}, rounds=1), **PRICED),
    ],
    ids=["first format", "price list"],
)
def test_each_field_changed_in_turn_is_refused_if_it_matters(make):
    bundle, draw, refused, passed = make(), random.Random(1), 0, 0
    del bundle["result"]["practice"]
    assert figures_follow(bundle) and not failures(bundle)
    for path, value in leaves(bundle):
        edited = changed(bundle, path, now := another(value, draw))
        if failures(edited):
            refused += 1
            continue
        passed += 1
        # Other prices, or another row in the same position, can make a second true proof.
        is_a_row = isinstance(value, int) and 0 <= now < 3
        assert path[0] != "proofs" or "prices" in path or (is_a_row and len(path) > 3), path
        assert path[0] not in ("result", "format"), path
        assert path[0] not in ("inputs", "rules") or figures_follow(edited), path
    assert refused > passed > 0
