from dataclasses import replace

from allocation.computation.analyses import shaking
from allocation.computation.made_up import made_up_inputs
from tests.allocation.computation.analyses.running import analyse
from tests.surveys.valuation.small import new, old, project, says


def contest(first, second):
    answers = [says("A", balcony=first), says("B", balcony=second)]
    return analyse(shaking, project(map(old, "AB"), [new("X"), new("Y", "balcony")], answers))[0]


def test_a_clear_preference_keeps_its_apartment_and_nearly_its_payment():
    found = contest(10, 30)
    assert (found["rounds"], found["moved_share"]) == (20, 0)
    # A is paid a quarter of the two values of the balcony, and each moves by at most 40.
    row = found["rows"][0]
    assert 180 <= row["lowest_payment"] < row["payment"] == 200 < row["highest_payment"] <= 220
    assert found["typical_improvement_change"] == found["typical_payment_change"] > 0


def test_a_close_contest_moves_payments_far_more_than_improvements():
    found = contest(20, 20.1)
    assert 0 < found["moved_share"] < 1
    assert found["largest_payment_change"] > 350 > 25 > found["largest_improvement_change"]


def test_the_seed_decides_and_order_does_not():
    inputs = made_up_inputs(6)
    first, _ = analyse(shaking, inputs)
    assert first == analyse(shaking, replace(inputs, answers=inputs.answers[::-1]))[0]
    assert first != analyse(shaking, inputs, seed="1")[0]
