import json

import numpy as np
import pytest

from allocation import verifier
from allocation.commands import allocate as command
from allocation.engine import SolverError, allocate, finished_plans, search
from allocation.engine.integer_program import Bound
from allocation.engine.plans import PLAN_NAMES
from tests.allocation.engine import plain
from tests.allocation.engine.instances import amounts, building, instance
from tests.reference import reference_path


def searched(*arguments, **options):
    plans = allocate(*arguments, search=True, **options).plans
    return plans["min_envy_search"], plans["min_envy"]


def least_of_all(new, old, caps, allowed, used):
    options = list(plain.assignments(sorted(used), len(old), allowed))
    return plain.least_envies(new, old, options, caps).min()


@pytest.mark.parametrize("steps", [0, 40])
@pytest.mark.parametrize("seed", range(25))
def test_matches_brute_force(seed, steps):
    new, old, caps, allowed = instance(seed, rows=2 + seed % 5)
    found, start = searched(new, old, caps, allowed, decimals=6, search_steps=steps)
    least = least_of_all(new, old, caps, allowed, start.assignment)
    assert found.max_envy == pytest.approx(least, abs=1e-4)
    assert found.proven_optimal
    assert found.lower_bound == found.max_envy <= start.max_envy
    assert found.assignment in plain.assignments(start.assignment, len(old), allowed)
    assert sum(found.payments) == 0
    assert (amounts(found) >= -caps).all()


@pytest.mark.parametrize("cap", [np.inf, 100_000])
def test_matches_brute_force_at_seven_owners(cap):
    new, old = building(7, seed=3)
    found, start = searched(new, old, cap, search_steps=0)
    least = least_of_all(new, old, np.full(7, cap), None, start.assignment)
    assert least < start.max_envy - 1
    assert found.max_envy == pytest.approx(least, abs=0.02)


def test_proves_its_optimum_for_twelve():
    found, start = searched(*building(12, seed=2), search_steps=300)
    assert found.proven_optimal
    assert found.lower_bound == found.max_envy < start.max_envy


@pytest.mark.parametrize("coefficients", [10**5, 60])
@pytest.mark.parametrize("seed", range(15))
def test_the_relaxation_is_a_lower_bound(seed, coefficients, monkeypatch):
    monkeypatch.setattr(search, "NODE_LIMITS", {})
    monkeypatch.setattr(search, "RELAXATION_SIZE", coefficients)
    new, old, caps, allowed = instance(seed, rows=5)
    found, start = searched(new, old, caps, allowed, decimals=6, search_steps=0)
    least = least_of_all(new, old, caps, allowed, start.assignment)
    assert found.lower_bound <= least + 1e-5
    assert not found.proven_optimal or found.max_envy == pytest.approx(least, abs=1e-5)


def test_an_unfinished_proof_is_not_called_proven(monkeypatch):
    monkeypatch.setattr(search, "NODE_LIMITS", {12: 1})
    found, _ = searched(*building(10), 0, search_steps=0)
    assert not found.proven_optimal
    assert found.lower_bound < found.max_envy


@pytest.mark.parametrize("cap", [None, 100_000])
def test_a_larger_project_gains_within_its_promises_and_repeats_exactly(cap):
    new, old = building(25)
    allowed = np.random.default_rng(0).random(new.shape) < 0.8
    (found, start), (again, _) = (searched(new, old, cap, allowed, search_steps=400) for _ in "ab")
    assert found.max_envy < 0.85 * start.max_envy
    # The bound from cycles leaves caps out, so only without them can it meet the envy found.
    assert found.proven_optimal == (found.lower_bound == found.max_envy) == (cap is None)
    assert found.lower_bound <= found.max_envy
    assert allowed[np.arange(25), found.assignment].all()
    assert (again.assignment, again.payments) == (found.assignment, found.payments)


def test_agreed_old_values_need_no_search():
    new, old = building(30)
    found, start = searched(new, np.tile(old[0], (30, 1)))
    assert found.proven_optimal
    assert found.payments == start.payments


@pytest.mark.parametrize("seed", range(535, 540))
def test_tiny_differences_between_huge_values(seed):
    new, old, caps, _ = instance(seed, rows=8)
    found, start = searched(new / 100 + 1e9, old / 100 + 7e8, caps / 100, search_steps=0)
    assert found.proven_optimal
    assert found.max_envy <= start.max_envy


def test_one_owner():
    found, _ = searched([[5, 7]], None)
    assert (found.assignment, found.max_envy, found.proven_optimal) == ([1], 0, True)


def test_a_false_claim_of_optimality_is_dropped_with_a_warning(monkeypatch):
    monkeypatch.setattr(search, "branch_and_bound", lambda *_: Bound(-1e6, 1e5, complete=True))
    found, _ = searched(*building(6), search_steps=0)
    assert not found.proven_optimal
    assert "bound disagrees" in found.warnings[0]


def test_a_program_that_highs_first_fails_on_is_still_proven():
    new = [[52, 41, 46, 41], [47, 54, 42, 46], [44, 47, 40, 48], [40, 51, 41, 40]]
    old = [[31, 27, 29, 25], [27, 27, 30, 22], [22, 28, 24, 31], [27, 31, 31, 27]]
    ids = [f"O{i}" for i in range(4)], [f"N{i}" for i in range(4)]
    caps = [50_000, 0, 0, 200_000]
    found, _ = searched(np.array(new) * 50_000, np.array(old) * 50_000, caps, None, 0, *ids)
    assert (found.max_envy, found.proven_optimal, found.warnings) == (250_000, True, ())


@pytest.mark.parametrize("error", [SolverError("It broke."), MemoryError()])
@pytest.mark.parametrize(
    ("step", "rows"), [("swap_for_less_envy", 6), ("branch_and_bound", 6), ("relaxation", 17)]
)
def test_a_failed_step_costs_no_plan(step, rows, error, monkeypatch):
    def fail(*_):
        raise error

    new, old = building(rows)
    arguments = new, np.tile(old[0], (rows, 1)), 0
    before = allocate(*arguments).plans
    monkeypatch.setattr(search, step, fail)
    plans = allocate(*arguments, plans=PLAN_NAMES, search_steps=20).plans
    assert all(plans[name].payments == before[name].payments for name in before)
    assert plans["min_envy_search"].max_envy <= before["min_envy"].max_envy
    for name in "min_envy_search", "price_list":
        assert "A step of the search for less envy failed." in plans[name].warnings[0]
        assert plans[name].proven_optimal == (step == "swap_for_less_envy")


def test_a_found_plan_that_fails_its_recheck_gives_way_to_the_proven_one(monkeypatch):
    checks = iter([None, SolverError("It broke.")])

    def confirm(*_):
        if error := next(checks):
            raise error

    monkeypatch.setattr(finished_plans, "confirm_least_envy", confirm)
    found, start = searched(*building(7, seed=3), search_steps=0)
    assert (found.payments, found.proven_optimal) == (start.payments, False)
    assert found.lower_bound < found.max_envy
    assert "It broke." in found.warnings[0]


@pytest.mark.parametrize("rows", [12, 30])
def test_can_be_cancelled_inside_the_solver(rows):
    calls = []

    def progress(stage, fraction):
        if stage == "search" and fraction > 0:
            calls.append(fraction)
            raise InterruptedError

    with pytest.raises(InterruptedError):
        searched(*building(rows), 50_000, search_steps=0, progress=progress)
    assert calls[0] < 1


def test_on_real_apartments_it_cuts_the_envy_and_the_bundle_verifies(tmp_path):
    folder, bundle = reference_path("project45"), tmp_path / "bundle.json"
    files = [f"--{kind}={folder / kind}.csv" for kind in ("old", "new", "answers")]
    assert command.main([*files, "--search", f"--bundle={bundle}"]) == 0
    plans = json.loads(bundle.read_text())["result"]["plans"]
    assert plans["min_envy_search"]["max_envy"] <= 265_000 < plans["min_envy"]["max_envy"]
    assert verifier.main([str(bundle)]) == 0
