import json

import numpy as np
import pytest

from allocation import verifier
from allocation.commands import allocate as command
from allocation.engine import SolverError, allocate, search
from allocation.engine.integer_program import Bound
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
    assert found.lower_bound < found.max_envy < 0.85 * start.max_envy
    assert not found.proven_optimal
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


def test_a_false_claim_of_optimality_fails_the_run(monkeypatch):
    monkeypatch.setattr(search, "branch_and_bound", lambda *_: Bound(-1e6, 1e5, complete=True))
    with pytest.raises(SolverError, match="bound disagrees"):
        searched(*building(6), search_steps=0)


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
