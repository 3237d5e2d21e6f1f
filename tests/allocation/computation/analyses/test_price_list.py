"""The analyses of a tower with graded characteristics, limits, replies and a round of lists."""

import json
from dataclasses import replace
from decimal import Decimal

import pytest

from allocation.computation import analyses, compute
from allocation.computation.problem import pose
from allocation.computation.simulation import Assumptions, SimulatedOwners, made_up_tower
from projects.inputs import OwnerAnswers
from projects.rules import Rules
from tests.allocation.computation.analyses.running import analyse
from tests.surveys.valuation.small import new, old, project, says

RULES = Rules(
    prices="market",
    spread=4,
    either_or_questions=2,
    old_values="appraised",
    share="by_value",
    binding_plan="price_list",
    rounds=1,
    default_limit=50_000,
)


@pytest.fixture(scope="module")
def found():
    owners = SimulatedOwners(made_up_tower(4, spare=1).inputs, RULES, Assumptions(limits=(0, None)))
    inputs = owners.surveyed()
    inputs = replace(inputs, answers=inputs.answers[1:])
    problem = pose(inputs, RULES)
    plan = problem.solve("0", plans=["price_list"], search_steps=0).plans["price_list"]
    shown = owners.shown(problem, plan, 1)
    shown.shortlists["O01"] = list(shown.prices)
    inputs = replace(inputs, rounds=(shown,))
    result = compute(inputs, RULES, "0").result
    made = {name: getattr(analyses, name)(inputs, RULES, "0", result) for name in analyses.__all__}
    return json.loads(json.dumps(made, allow_nan=False))


def test_each_analysis_covers_the_price_list(found):
    for name in ("envy_map", "worse_off", "without_adjustment"):
        assert "price_list" in found[name]["plans"]
    for name in ("lying", "shaking"):
        assert (found[name]["plan"], found[name]["without_search"]) == ("price_list", True)


def test_an_owner_who_only_listed_is_not_silent(found):
    assert found["answers_review"]["silent"] == []
    assert found["lying"]["respondents"] == 4


def test_spare_apartments_are_no_promise(found):
    assert found["practice"]["has_promises"] is False


def test_the_cap_curve_leaves_out_owners_limits(found):
    assert (found["cap_curve"]["own_caps"], found["cap_curve"]["limits_left_out"]) == (0, True)


def test_her_limit_stays_when_the_common_taste_stands_in_for_hers():
    answers = [replace(says("A", balcony=30), limits={"A": 0.0}), says("B", balcony=0)]
    inputs = project([old("A", price=10.0), old("B")], [new("N", "balcony"), new("P")], answers)
    lying, _ = analyse(analyses.lying, inputs)
    (hers,) = next(entry["apartments"] for entry in lying["owners"] if entry["owner"] == "A")
    assert hers["median_payment"] == 0


@pytest.mark.parametrize(("limit", "above"), [(None, []), (0.0, ["A"])])
def test_under_market_prices_owners_also_choose_at_those_prices(limit, above):
    olds = [old("A", price=400.0), old("B", appraised_value=1600.0)]
    news = [new("N", price=1900.0), new("P", price=2100.0)]
    inputs = project(olds, news, [OwnerAnswers(owner="A", limits={"A": limit})])
    chosen = analyse(analyses.practice, inputs, prices="market")[0]["at_prices"]
    credits, prices = {"A": 1400, "B": 2600}, {"N": 1900, "P": 2100}
    for row in chosen["rows"]:
        assert Decimal(row["payment"]) == credits[row["old"]] - prices[row["new"]]
    assert chosen["above_limit"] == above
    assert "at_prices" not in analyse(analyses.practice, inputs)[0]


def test_a_graded_characteristic_opens_no_lie_and_has_no_premium():
    inputs = SimulatedOwners(made_up_tower(3).inputs, Rules()).surveyed()
    review, _ = analyse(analyses.answers_review, inputs, prices="market")
    lying, _ = analyse(analyses.lying, inputs, prices="market")
    named = {row["characteristic"] for row in review["endowment"]}
    lies = {lie["characteristic"] for entry in lying["owners"] for lie in entry["lies"]}
    assert lies
    assert lies <= named == {key for key in inputs.characteristics if "extra_" not in key}
