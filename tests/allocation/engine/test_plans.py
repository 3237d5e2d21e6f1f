import doctest
import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

from allocation.engine import allocate, measure
from tests.allocation.engine.instances import amounts, building, instance
from tests.reference import reference_path


def test_the_published_cases():
    cases = json.loads(reference_path("cases.json").read_text())
    assert cases
    for case in cases:
        plans = allocate(case["new"], case.get("old")).plans
        fairest, calmest = plans.values()
        assert fairest.welfare == case["welfare"]
        least = case["least_disproportionality"]
        assert fairest.max_disproportionality == pytest.approx(least, abs=0.01)
        assert calmest.max_envy == pytest.approx(case["least_envy"], abs=0.02)
        for name in plans.keys() & case.keys():
            assert plans[name].assignment == case["assignment"]
            assert amounts(plans[name]) == pytest.approx(case[name], abs=0.01)


def test_the_manuals_example():
    manual = Path(__file__).parents[3] / "docs" / "engine.md"
    failed, attempted = doctest.testfile(str(manual), module_relative=False, encoding="utf-8")
    assert attempted > failed == 0


def test_the_papers_example_3_3():
    result = allocate([[900, 900], [900, 900]], [[560, 500], [500, 520]])
    plan = result.plans["min_envy"]
    assert plan.payments == [Decimal(10), Decimal(-10)]
    assert (plan.max_envy, plan.envy_free, result.proportional_exists) == (40, False, False)
    assert (sorted(plan.critical_cycle), plan.levels, plan.fully_levelled) == ([0, 1], 1, True)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("caps", [[0, 300], [300, 0]])
def test_the_owner_who_can_pay_gets_the_dearer_flat(caps, seed):
    payer = caps.index(300)
    for plan in allocate([[250, 750]] * 2, None, caps, seed=seed).plans.values():
        assert (plan.assignment[payer], plan.payments[payer]) == (1, -250)
        assert plan.envy_free


@pytest.mark.parametrize("cap", [None, 0, "auto"])
def test_a_project_of_one(cap):
    for plan in allocate([[3, 9, 4]], [[5]], cap).plans.values():
        assert (plan.assignment, str(plan.payments[0])) == ([1], "0.00")
        assert (plan.improvement[0], plan.max_envy, plan.max_disproportionality) == (4, 0, 0)


def test_zero_caps_leave_no_payments_and_no_critical_cycle():
    plan = allocate(*building(10), 0).plans["min_envy"]
    assert set(plan.payments) == {0}
    assert plan.critical_cycle == []


@pytest.mark.parametrize("cap", [1e7, 1e12, 1e300])
def test_a_cap_that_binds_nobody_changes_nothing(cap):
    new, old = building(10)
    free, capped = allocate(new, old).plans, allocate(new, old, cap).plans
    assert [plan.payments for plan in capped.values()] == [plan.payments for plan in free.values()]


@pytest.mark.parametrize("seed", range(10))
def test_the_automatic_cap_is_proportional_on_huge_values(seed):
    new, old = building(6, seed)
    result = allocate(new * 2e5, np.tile(old[0], (6, 1)) * 2e5, "auto")
    assert result.auto_cap is not None
    assert result.proportional_exists


@pytest.mark.parametrize("seed", range(10))
def test_figures_follow_from_the_rounded_payments(seed):
    new, old, caps, allowed = instance(seed, rows=6)
    for plan in allocate(new, old, caps, allowed, decimals=0).plans.values():
        gains = new[:, plan.assignment] - old + amounts(plan)
        envy = gains - gains.diagonal()[:, None]
        assert plan.improvement == pytest.approx(gains.diagonal())
        assert plan.disproportionality == pytest.approx(envy.mean(axis=1))
        assert plan.envy == pytest.approx(np.where(np.eye(6), -np.inf, envy).max(axis=1))


@pytest.mark.parametrize(("payment", "verdict"), [("0.01", True), ("0.011", False)])
def test_envy_of_two_minor_units_is_forgiven(payment, verdict):
    payments = [Decimal(payment), -Decimal(payment)]
    assert measure([[1e6, 1e6]] * 2, None, [0, 1], payments).envy_free is verdict


def test_only_the_plans_asked_for_are_made():
    stages = set()
    result = allocate(
        *building(5), plans=("min_disproportionality",), progress=lambda s, _: stages.add(s)
    )
    assert list(result.plans) == ["min_disproportionality"]
    assert "envy" not in stages
    assert list(allocate(*building(5), plans=("min_envy",)).plans) == ["min_envy"]


def test_progress_runs_through_the_stages_and_never_goes_back():
    seen = []
    allocate(*building(8), "auto", search=True, search_steps=20, progress=lambda *x: seen.append(x))
    stages = ["assignment", "caps", "envy", "search", "proofs"]
    assert seen == sorted(seen, key=lambda call: (stages.index(call[0]), call[1]))
    assert dict(seen) == dict.fromkeys(stages, 1)


@pytest.mark.parametrize("when", ["assignment", "caps", "envy", "search"])
def test_progress_may_cancel(when):
    def progress(stage, fraction):
        if stage == when:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        allocate(*building(6), 1000, search=True, progress=progress)


def test_the_callers_arrays_are_left_alone():
    given = instance(1, rows=5)._replace(caps=np.full(5, 1e18), allowed=np.ones((5, 5), bool))
    given = given._replace(new=given.new[:, :5].copy())
    kept = [array.copy() for array in given]
    allocate(*given, search=True, search_steps=5)
    assert all(map(np.array_equal, given, kept))


def test_importing_it_loads_no_django_and_no_solver():
    script = "import sys, allocation.engine; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    # Every app's package sets up the table of old import paths.
    modules = set(loaded.stdout.decode().split()) - {"config", "config.aliases"}
    packages = {name.partition(".")[0] for name in modules}
    assert not {"django", "scipy", "pulp", "projects", "config"} & packages
