from dataclasses import replace
from decimal import Decimal

import pytest

from allocation.computation import compute
from allocation.computation.made_up import made_up_inputs
from allocation.computation.problem import pose
from allocation.computation.spare_prices import spare_prices
from projects.inputs import Round, ValueTable
from projects.rules import Rules

RULES = Rules(old_values="appraised", price_list=True)


@pytest.mark.parametrize("share", ["equal", "by_value"])
@pytest.mark.parametrize("cap", [None, 0])
def test_prices_and_credits_add_up_to_the_base_prices_exactly(share, cap):
    inputs, stages = made_up_inputs(6), []
    rules = replace(RULES, share=share, max_payment=cap)
    result = compute(inputs, rules, "0", progress=lambda stage, _: stages.append(stage)).result
    plan, total = result["plans"]["price_list"], sum(unit.price for unit in inputs.new)
    assert sum(map(Decimal, plan["prices"].values())) == total
    appraised = sum(unit.appraised_value for unit in inputs.old)
    for row, unit in zip(plan["rows"], inputs.old, strict=True):
        price = Decimal(plan["prices"][row["new"]])
        assert Decimal(row["payment"]) == Decimal(row["credit"]) - price
        gain = (total - appraised) * (
            1 / 6 if share == "equal" else unit.appraised_value / appraised
        )
        assert float(row["credit"]) == pytest.approx(unit.appraised_value + gain, abs=0.01)
    assert (plan["lie_bound"] is None) == ("lower_bound" in plan) == (cap == 0)
    assert list(dict.fromkeys(stages))[-2:] == ["prices", "proofs"]


def test_a_round_fixes_the_apartments_in_use():
    inputs = made_up_inputs(5, spare=2)
    unused = compute(inputs, RULES, "0").result["unused"]
    others = [unit.id for unit in inputs.new if unit.id not in unused]
    shown = Round(
        prices=dict.fromkeys([*unused, *others[2:]], 3e6),
        credits={unit.id: 3e6 for unit in inputs.old},
    )
    result = compute(replace(inputs, rounds=(shown,)), RULES, "0").result
    assert result["unused"] == others[:2]
    assert result["plans"]["price_list"]["prices"].keys() == shown.prices.keys()
    assert result["plans"]["price_list"]["lie_bound"] is None


def test_a_spare_apartment_costs_its_base_price_or_what_keeps_everyone_from_preferring_it():
    new = [[700, 300, 290, 100], [500, 500, 100, 100]]
    table = ValueTable(
        owners=["a", "b"], new_ids=list("ABCD"), new=new, old=[[0, 0]] * 2, max_payment=[None] * 2
    )
    rules = replace(RULES, old_values="median")
    plan = compute(table, rules, "0").result["plans"]["price_list"]
    assert plan["prices"] == {"A": "600.00", "B": "400.00"}
    assert spare_prices(pose(table, rules), plan) == {"C": 195, "D": 100}
    keener = replace(table, new=[[700, 300, 350, 100], new[1]])
    assert spare_prices(pose(keener, rules), plan) == {"C": 250, "D": 100}
