import numpy as np
import pytest

from allocation.engine import allocate, cap_curve
from tests.allocation.engine.instances import amounts, building


@pytest.mark.parametrize("own", [[None] * 8, [0, 20_000, "auto", np.inf, *[None] * 4]])
def test_each_point_is_the_plan_at_that_cap(own):
    new, old = building(8, spare=2)

    def under(common):
        return allocate(new, old, [cap if isinstance(cap, int) else common for cap in own])

    curve = cap_curve(new, old, own, points=6)
    caps = [cap for cap, _ in curve.points]
    largest_bill = -amounts(under(None).plans["min_disproportionality"]).min()
    assert (len(caps), caps[0], caps[-1]) == (6, 0, np.ceil(largest_bill))
    assert caps == sorted(caps)
    for cap, level in curve.points:
        plan = under(cap).plans["min_disproportionality"]
        assert level == pytest.approx(plan.max_disproportionality, abs=0.01)
    assert curve.smallest_proportional_cap == under("auto").auto_cap > 0


def test_one_cap_for_everyone_is_the_one_that_varies():
    assert cap_curve(*building(5), 1000) == cap_curve(*building(5))


def test_with_nothing_to_vary_there_is_one_point():
    assert cap_curve([[4]], None).points == [(0, 0)]
    assert len(cap_curve(*building(3), [5, 5, 5]).points) == 1


def test_no_cap_is_marked_when_none_is_proportional():
    assert cap_curve([[900, 900]] * 2, [[560, 500], [500, 520]]).smallest_proportional_cap is None
