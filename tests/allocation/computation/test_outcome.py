import json
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal

import pytest

from allocation.computation import compute, make_bundle
from allocation.computation.made_up import made_up_inputs
from projects.inputs import ValueTable
from projects.rules import Rules
from tests.surveys.valuation.small import new, old, project, says


def rows(inputs, seed="0", plan="min_disproportionality", **rules):
    return compute(inputs, Rules(**rules), seed).result["plans"][plan]["rows"]


def test_a_result_by_hand():
    inputs = project(
        [old("B", owner="Bea"), old("A", owner="Avi")],
        [new("X"), new("Y", "balcony"), new("Z", price=10.0), new("P", reserved=True)],
        [says("Avi", balcony=10), says("Bea", balcony=30)],
    )
    result = compute(inputs, Rules(), "0").result
    assert result["mean_new_value"] == 1470
    assert (result["unused"], result["auto_cap"]) == (["Z"], None)
    assert result["proportional_exists"] is True
    plan = result["plans"]["min_envy"]
    assert [list(row.values()) for row in plan["rows"]] == [
        ["A", "Avi", "X", "200.00", 1200, -100, -200],
        ["B", "Bea", "Y", "-200.00", 1400, -100, -200],
    ]
    assert (plan["welfare"], sorted(plan["critical_cycle"])) == (4600, ["A", "B"])


def test_a_project_of_one_has_no_negative_zero():
    result = compute(project([old("A")], [new("X")]), Rules(), "0").result
    assert result["plans"]["min_envy"]["rows"][0]["payment"] == "0.00"
    assert "-0" not in json.dumps(result)


@pytest.mark.parametrize(("currency", "places"), [("JPY", 0), ("ILS", 2), ("KWD", 3)])
def test_payments_are_in_the_minor_unit_and_sum_to_zero(currency, places):
    payments = [Decimal(row["payment"]) for row in rows(made_up_inputs(7), currency=currency)]
    assert sum(payments) == 0
    assert {payment.as_tuple().exponent for payment in payments} == {-places}


@pytest.mark.parametrize("plan", ["min_disproportionality", "min_envy"])
def test_a_rows_own_cap_overrides_the_common_one(plan):
    olds = [old("A", max_payment=500), old("B", max_payment=0), old("C"), old("D", price=9000.0)]
    inputs = project(olds, map(new, "WXYZ"))
    payments = [row["payment"] for row in rows(inputs, plan=plan, max_payment=100)]
    assert payments == ["-500.00", "0.00", "-100.00", "600.00"]


def test_the_seed_decides_between_equal_apartments():
    inputs = project(map(old, "AB"), map(new, "XY"))
    assert {rows(inputs, str(seed))[0]["new"] for seed in range(12)} == {"X", "Y"}


def test_the_search_runs_when_its_plan_binds():
    result = compute(made_up_inputs(5), Rules(binding_plan="min_envy_search"), "0").result
    searched = result["plans"]["min_envy_search"]
    assert searched["lower_bound"] <= searched["max_envy"] + 0.02
    assert searched["max_envy"] <= result["plans"]["min_envy"]["max_envy"]
    assert "lower_bound" not in result["plans"]["min_envy"]


def test_a_table_of_values_can_have_agreed_old_values():
    table = ValueTable(
        owners=["B", "A"],
        new_ids=["Y", "X"],
        new=[[900, 900], [900, 900]],
        old=[[560, 500], [500, 520]],
        max_payment=[None, None],
    )
    assert [row["envy"] for row in rows(table)] == [40, 40]
    assert [row["envy"] for row in rows(table, old_values="median")] == [0, 0]
    with pytest.raises(ValueError, match="holds no appraised values"):
        rows(table, old_values="appraised")


def test_order_changes_no_byte_of_a_bundle():
    def bundle(inputs):
        outcome = compute(inputs, Rules(), "7")
        return json.dumps(make_bundle(inputs, Rules(), "7", outcome.result, outcome.proofs))

    inputs = made_up_inputs(20, spare=2, tower=True, silent_share=0.5)
    backwards = replace(inputs, **{name: value[::-1] for name, value in vars(inputs).items()})
    answers = [replace(a, theta=dict(reversed(a.theta.items()))) for a in backwards.answers]
    assert bundle(inputs) == bundle(replace(backwards, answers=tuple(answers)))


@pytest.mark.parametrize(
    ("olds", "message"), [("AA", "Two apartments have the id A"), ("", "no old apartments")]
)
def test_bad_apartments_are_named(olds, message):
    with pytest.raises(ValueError, match=message):
        rows(project(map(old, olds), map(new, "XY")))


def test_the_computation_needs_neither_django_nor_scipys_statistics():
    script = (
        "import sys, allocation.computation.analyses, allocation.computation.experiment;"
        "print([name for name in ('django', 'scipy.stats') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"
