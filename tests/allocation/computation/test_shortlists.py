"""Limits, shares by value and the shortlist fit, as `pose` gives them to the engine."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import logsumexp

from allocation.computation import compute
from allocation.computation.problem import pose
from allocation.computation.simulation import SimulatedOwners, made_up_tower
from projects.inputs import OwnerAnswers, Round
from projects.promises.limits import payment_limits
from projects.rules import Rules
from surveys.valuation import explain_values, new_values, value_owners
from tests.surveys.valuation.small import new, old, project, says

RULES = Rules(old_values="appraised", price_list=True)
PRICES = {"N": 2000.0, "P": 2010.0, "Q": 1990.0, "R": 2100.0}
CREDITS = {"A": 2000.0, "A2": 2050.0, "B": 2025.0, "C": 2025.0}


def building(*rounds, limits=None, **of_a):
    olds = [old("A", **of_a), old("A2", owner="A"), old("B"), old("C")]
    news = [
        new("N", "balcony"),
        new("P", "parking"),
        new("Q", floor=1),
        new("R", "balcony", price=2100.0),
    ]
    answers = [replace(says("A", balcony=2, parking=-1), limits=limits or {}), says("B", balcony=1)]
    inputs = project([replace(unit, appraised_value=1000.0) for unit in olds], news, answers)
    return replace(inputs, rounds=rounds)


def listed(limits=None, prices=PRICES, **shortlists):
    lists = {old_id: list(names) for old_id, names in shortlists.items()}
    return Round(prices=prices, credits=CREDITS, shortlists=lists, limits=limits or {})


def likeliest(choices):
    """A's values by a general optimiser. A choice is its prices, the open ids and the one taken."""
    survey = pose(building(), RULES).new[0]
    levels = np.array([[1, 0], [0, 1], [0, 0], [1, 0]]) - np.array([0.5, 0.25])

    def values(z):
        return dict(zip("NPQR", survey * (1 + 0.04 * levels @ z[:2] + 0.02 * z[2:]), strict=True))

    def cost(z):
        total, worth = z @ z / 2, values(z)
        for prices, options, taken in choices:
            odds = {name: (worth[name] - prices[name]) / (0.015 * 2025) for name in options}
            total += logsumexp(list(odds.values())) - odds[taken]
        return total

    return list(values(minimize(cost, np.zeros(6), tol=1e-10).x).values())


LATER = PRICES | {"P": 2040.0, "Q": 1960.0}
CASES = {
    "one list": (building(listed(A="PQ")), [(PRICES, "NPQR", "P"), (PRICES, "NQR", "Q")]),
    "two rounds and two apartments": (
        building(listed(A="P", A2="R"), listed(prices=LATER, A="Q")),
        [(PRICES, "NPQR", "P"), (PRICES, "NPQR", "R"), (LATER, "NPQR", "Q")],
    ),
    "a deal above her limit, and one just at it": (
        building(listed(A="RP"), limits={"A": 10.0}),
        [(PRICES, "NPQ", "P")],
    ),
    "a limit counts from its own round": (
        building(listed(A="Q"), listed({"A": 0.0}, A="Q"), listed({"A": None}, A="Q")),
        [(PRICES, "NPQR", "Q"), (PRICES, "NQ", "Q"), (PRICES, "NPQR", "Q")],
    ),
    "a promise": (building(listed(A="QP"), min_floors_up=0), [(PRICES, "NPR", "P")]),
    "a pin": (building(listed(A2="NP"), pinned="N"), [(PRICES, "PQR", "P")]),
    "an apartment that a correction removed": (building(listed(A="ZP")), [(PRICES, "NPQR", "P")]),
}


@pytest.mark.parametrize(("inputs", "choices"), CASES.values(), ids=CASES)
def test_the_fit_is_the_one_that_the_model_defines(inputs, choices):
    values, survey = pose(inputs, RULES).new, pose(building(), RULES).new
    assert values[0] == pytest.approx(likeliest(choices), abs=1e-3)
    assert np.abs(values[0] - survey[0]).max() > 5
    assert (values[1] == values[0]).all()
    assert (values[2:] == survey[2:]).all()


def test_one_owners_values_and_their_breakdown_agree_with_the_run():
    inputs = building(listed(A="PQ", B="R"))
    problem, valuations = pose(inputs, RULES), value_owners(inputs, RULES)
    hers = dict(zip(inputs.characteristics, valuations.normalised[0], strict=True))
    alone = replace(building(listed(A="PQ")), answers=())
    assert new_values(alone, RULES, hers, "A") == pytest.approx(problem.new[0], abs=1e-9)
    assert new_values(alone, RULES, None, "C").tolist() == [2000, 2000, 2000, 2100]
    (told,) = explain_values(inputs, RULES, problem.percentages[:1], [1], problem.new[:1, 1])
    assert told.shortlists > 0
    assert told.base + sum(told.parts.values()) + told.shortlists == round(problem.new[0, 1])


def test_a_list_against_all_her_answers_gives_finite_values():
    far_off = PRICES | {"Q": 1e9}
    values = pose(building(*[listed(prices=far_off, A="QPNR")] * 5), RULES).new[0]
    assert np.isfinite(values).all()
    assert values[2] > 2000


def test_the_apartments_in_use_stay_those_of_the_first_price_list():
    rules = replace(RULES, prices="market")
    inputs = SimulatedOwners(made_up_tower(4, spare=3).inputs, rules).surveyed()
    first = compute(inputs, rules, "0").result
    plan = first["plans"]["price_list"]
    prices = {name: float(price) * 0.7 for name, price in plan["prices"].items()}
    credits = {row["old"]: float(row["credit"]) for row in plan["rows"]}
    shown = Round(prices=prices, credits=credits)
    reversed_tastes = [
        replace(a, theta={k: -x for k, x in a.theta.items()}) for a in inputs.answers
    ]
    changed = replace(inputs, answers=tuple(reversed_tastes))
    assert compute(changed, rules, "0").result["unused"] != first["unused"]
    later = compute(replace(changed, rounds=(shown,)), rules, "0").result
    assert later["unused"] == first["unused"]


def test_a_correction_that_takes_a_priced_apartment_away_frees_the_spare_ones():
    inputs = building(listed(A="P"))
    news = (replace(inputs.new[0], reserved=True), *inputs.new[1:], new("S"))
    assert pose(replace(inputs, new=news), RULES).allowed is None


def test_shares_by_value_count_the_prices_of_the_apartments_in_use():
    olds = [old("A", appraised_value=500.0), old("B", appraised_value=1500.0)]
    inputs = project(olds, [new("N", price=2500.0), new("P", price=100.0), new("Q", price=3500.0)])
    problem = pose(inputs, replace(RULES, share="by_value"))
    assert problem.old.tolist() == [[1500, 4500]] * 2


@pytest.mark.parametrize(
    ("stated", "row_cap", "rules", "expected"),
    [
        ({}, None, {}, (None, "none")),
        ({}, None, {"default_limit": 50}, (50, "default")),
        ({}, 20, {"default_limit": 50}, (20, "row")),
        ({}, 70, {"default_limit": 50}, (50, "default")),
        ({}, 70, {"max_payment": 30}, (70, "row")),
        ({}, None, {"default_limit": 50, "max_payment": 0}, (0, "common")),
        ({}, None, {"default_limit": 50, "max_payment": "auto"}, (50, "default")),
        ({}, None, {"max_payment": "auto"}, ("auto", "common")),
        ({"A": 0}, None, {"default_limit": 50}, (0, "own")),
        ({"A": 90}, None, {"default_limit": 50, "max_payment": 60}, (90, "own")),
        ({"A": None}, None, {"default_limit": 50}, (None, "own")),
        ({"A": None}, 70, {}, (70, "row")),
        ({"A": 90}, 70, {}, (70, "row")),
        ({"A": 10}, 70, {}, (10, "own")),
    ],
)
def test_which_limit_a_row_gets(stated, row_cap, rules, expected):
    answers = [OwnerAnswers(owner="A", limits=stated)]
    inputs = project([old("A", max_payment=row_cap)], [new("N")], answers)
    assert payment_limits(inputs, Rules(**rules)) == {"A": expected}
    assert pose(inputs, Rules(**rules)).caps == [expected[0]]
