"""Both plans and the automatic cap against enumeration, under random caps and promises."""

import numpy as np
import pytest

from allocation.engine import allocate
from tests.allocation.engine import plain
from tests.allocation.engine.instances import amounts, building, instance

CLOSE = 1e-6


@pytest.mark.parametrize("seed", range(250))
def test_both_plans_are_optimal(seed):
    new, old, caps, allowed = instance(seed)
    rows, columns = new.shape
    result = allocate(new, old, caps, allowed, seed, decimals=8)
    fairest, calmest = result.plans.values()

    used = sorted(fairest.assignment)
    options = list(plain.assignments(used, rows, allowed))
    totals = np.array([plain.welfare(new, one) for one in options])
    anywhere = plain.assignments(range(columns), rows, allowed)
    assert totals.max() == pytest.approx(max(plain.welfare(new, one) for one in anywhere))

    levels = plain.least_levels(new, old, options, caps)
    assert fairest.assignment in options
    assert fairest.max_disproportionality == pytest.approx(levels.min(), abs=CLOSE)
    assert fairest.welfare == pytest.approx(totals[levels < levels.min() + 1e-9].max())
    assert result.proportional_exists == (levels.min() < CLOSE)

    assert calmest.assignment == fairest.assignment
    leximin = plain.leximin_payments(plain.envy_graph(new, old, calmest.assignment), caps)
    assert amounts(calmest) == pytest.approx(leximin, abs=1e-5)
    for plan in fairest, calmest:
        assert sum(plan.payments) == 0
        assert (amounts(plan) >= -caps).all()


@pytest.mark.parametrize("seed", range(150))
def test_auto_is_the_smallest_whole_cap_that_is_proportional(seed):
    new, old, caps, allowed = instance(seed)
    automatic = np.isinf(caps) | (np.arange(len(caps)) >= seed % 3)
    entries = ["auto" if auto else cap for auto, cap in zip(automatic, caps, strict=True)]
    result = allocate(new, old, entries, allowed, seed)
    fairest = result.plans["min_disproportionality"]
    options = list(plain.assignments(sorted(fairest.assignment), len(old), allowed))

    def least_level(cap):
        return plain.least_levels(new, old, options, np.where(automatic, cap, caps)).min()

    cap = result.auto_cap
    level = least_level(np.inf if cap is None else cap)
    assert fairest.max_disproportionality == pytest.approx(level, abs=0.011)
    if automatic.any():
        assert (cap is None) == (level > CLOSE)
        assert not cap or least_level(cap - 1) > CLOSE


@pytest.mark.parametrize("cap", [np.inf, 600_000, 150_000, 0])
def test_leximin_on_a_building(cap):
    new, old = building(14)
    plan = allocate(new, old, cap).plans["min_envy"]
    envy = plain.envy_graph(new, old, plan.assignment) / 1e3
    leximin = plain.leximin_payments(envy, np.full(14, cap / 1e3))
    assert amounts(plan) == pytest.approx(leximin * 1e3, abs=0.011)


@pytest.mark.parametrize("factor", [1e-3, 1e6, 1e11])
@pytest.mark.parametrize("seed", range(15))
def test_plans_scale_with_the_values(seed, factor):
    new, old, caps, allowed = instance(seed)
    small = allocate(new, old, caps, allowed, decimals=8)
    scaled = allocate(new * factor, old * factor, caps * factor, allowed, decimals=8)
    assert scaled.plans["min_disproportionality"].max_disproportionality / factor == pytest.approx(
        small.plans["min_disproportionality"].max_disproportionality, abs=1e-4
    )
    for plan in scaled.plans.values():
        assert sum(plan.payments) == 0
        assert (amounts(plan) >= -caps * factor).all()
