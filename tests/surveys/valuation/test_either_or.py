"""The choice of either-or questions, and the fit at the close against a general optimiser."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize

from allocation.computation.simulation import Assumptions, SimulatedOwners, made_up_tower
from projects.inputs import Comparison
from projects.rules import Rules
from surveys.valuation import value_matrices, value_owners
from surveys.valuation.either_or import learned_tastes, next_question, paper_questions
from tests.surveys.valuation.small import KEYS, new, old, project, says

RULES = Rules(spread=5, either_or_questions=4, bound=1e9)
ASKED = ("extra_floor", "garden", "view", "extra_area")


def likeliest(comparisons, keys, mean, width):
    def cost(beta):
        total = (((beta - mean) / width) ** 2).sum() / 2
        for each in comparisons:
            x = [each.difference.get(key, 0) for key in keys]
            z = (beta @ x - math.log(1 + each.premium / 100)) / 0.02
            first = {"first": 1, "same": 0.5, "second": 0}[each.choice]
            total += first * math.log1p(math.exp(-z)) + (1 - first) * math.log1p(math.exp(z))
        return total

    found = minimize(lambda u: cost(mean + width * u), np.zeros(len(keys)), tol=1e-9)
    return mean + width * found.x


def test_the_fit_is_the_one_that_the_model_defines():
    keys = ("extra_floor", "garden", "faces_south")
    inputs = replace(made_up_tower(5).inputs, characteristics=keys)
    inputs = SimulatedOwners(inputs, RULES).surveyed()
    first, second, *rest = inputs.answers
    undecided = replace(first.comparisons[0], choice="same")
    gap = replace(first, theta={"garden": 4.0}, comparisons=(undecided, *first.comparisons[1:]))
    inputs = replace(inputs, answers=(gap, replace(second, comparisons=()), *rest))

    logs = np.log1p([[a.theta.get(key, np.nan) / 100 for key in keys] for a in inputs.answers])
    common = np.nanmedian(logs, axis=0)
    d = np.maximum(1.4826 * np.nanmedian(abs(logs - common), axis=0), 0.01)
    weights = ~np.isnan(logs) * 0.05**2 / (0.05**2 + np.maximum(d**2 - 0.05**2, 0.0001))
    for _ in range(6):
        fits = [
            likeliest(a.comparisons, keys, common + w * (own - common), 0.05 * np.sqrt(1 - w))
            for a, own, w in zip(inputs.answers, np.nan_to_num(logs), weights, strict=True)
        ]
        common = np.median(fits, axis=0)
    for prices, expected in ("base", fits), ("market", fits - common):
        found = value_owners(inputs, replace(RULES, prices=prices)).normalised
        assert np.log1p(found / 100) == pytest.approx(np.array(expected), abs=1e-6)


def asked(premium, choice, **difference):
    return Comparison(difference=difference or {"balcony": 1}, premium=premium, choice=choice)


def fitted(*replies, rules=RULES):
    answers = [replace(says("A", balcony=5), comparisons=replies), says("B", balcony=5)]
    inputs = project([old("A"), old("B"), old("C")], [new("N", "balcony")], answers)
    return value_owners(inputs, rules).normalised[0, 0]


def test_contradictory_uniform_and_missing_replies_give_a_finite_fit():
    assert fitted() == pytest.approx(5)
    assert fitted(*[asked(5, "first"), asked(5, "second")] * 8) == pytest.approx(5)
    assert 5 < fitted(*[asked(10_000, "first")] * 16) < math.inf
    assert -100 < fitted(*[asked(-99.9, "second", balcony=50)] * 16) < 5


def test_a_question_about_something_that_is_not_asked_is_skipped():
    assert fitted(asked(50, "first", balcony=1, pool=1)) == fitted()


@pytest.mark.parametrize(
    ("reply", "rules", "message"),
    [
        (asked(-100, "first"), RULES, "prices above zero"),
        (asked(1, "first", balcony=math.nan), RULES, "finite figures"),
        (asked(1, "both"), RULES, "first, second or same"),
        (asked(1, "first"), Rules(model="additive"), "Fixed sums"),
    ],
)
def test_a_bad_reply_is_refused(reply, rules, message):
    with pytest.raises(ValueError, match=message):
        fitted(reply, rules=rules)


def interview(keys, truth, count=16, theta=None):
    replies = []
    for _ in range(count):
        question = next_question(keys, (), theta or {}, replies, "seed")
        worth = sum(math.log1p(truth[key] / 100) * x for key, x in question.difference.items())
        replies.append(
            question.replied("first" if worth > math.log1p(question.premium / 100) else "second")
        )
    return replies


def test_her_replies_overrule_wrong_answers():
    truth = dict(zip(ASKED, (-4, 12, 0, 22), strict=True))
    theta = dict.fromkeys(ASKED, 25.0)
    learned = learned_tastes(ASKED, theta, interview(ASKED, truth, theta=theta))
    assert learned == pytest.approx(truth, abs=2.5)


def test_a_question_depends_on_her_replies_and_not_on_the_order_of_keys():
    replies = interview(ASKED, dict.fromkeys(ASKED, 6), 5)
    again = next_question(ASKED[::-1], (), {}, replies[:4], "seed")
    assert again.replied(replies[4].choice) == replies[4]


@pytest.mark.parametrize("keys", [ASKED, KEYS, ("view",), ("high_floor", "low_floor")])
def test_questions_can_be_shown_and_cover_every_characteristic(keys):
    for questions in interview(keys, dict.fromkeys(keys, 4), 8), paper_questions(keys, (), 8):
        for each in questions:
            assert each.premium >= 0
            assert each.premium % 0.5 == 0
            assert 1 <= len(each.difference) <= 2
            assert set(each.difference.values()) <= {-1, 1}
            for one, other in ("high_floor", "low_floor"), ("garden", "extra_floor"):
                assert each.difference.get(one, 0) * each.difference.get(other, 0) <= 0
        rows = [[each.difference.get(key, 0) for key in keys] for each in questions]
        assert np.linalg.matrix_rank(rows) == len(keys)


def test_a_smaller_step_of_area_is_priced_lower():
    usual, small = (next_question(["extra_area"], {"extra_area": s}, {}, [], "") for s in (20, 5))
    assert (usual.premium, small.premium) == (15, 3.5)


def test_replies_bring_values_nearer_to_the_truth():
    rules = Rules(prices="market", spread=4)
    owners = SimulatedOwners(
        made_up_tower(20).inputs, rules, Assumptions(liking=0, layout_liking=0)
    )
    before, after = (
        np.std(value_matrices(inputs, rules, value_owners(inputs, rules))[0] - owners.new)
        for inputs in (owners.surveyed(0), owners.surveyed(16))
    )
    assert after < 0.8 * before
