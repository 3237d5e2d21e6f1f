from dataclasses import replace

import pytest

from allocation.computation import compute
from allocation.computation.analyses import cap_curve
from allocation.computation.made_up import made_up_inputs
from projects.rules import Rules
from tests.allocation.computation.analyses.running import analyse


def test_each_point_is_the_run_at_that_cap_with_own_caps_kept():
    inputs = made_up_inputs(8)
    inputs = replace(inputs, old=(replace(inputs.old[0], max_payment=0), *inputs.old[1:]))
    found, result = analyse(cap_curve, inputs, max_payment="auto")
    assert found["run_cap"] == found["smallest_proportional_cap"] == result["auto_cap"] > 0
    assert (found["own_caps"], found["points"][0]["cap"]) == (1, 0)
    for point in found["points"]:
        plans = compute(inputs, Rules(max_payment=point["cap"]), "0").result["plans"]
        least = plans["min_disproportionality"]["max_disproportionality"]
        assert point["max_disproportionality"] == pytest.approx(least, abs=0.02)
        assert point["proportional"] == (point["cap"] >= found["run_cap"])
