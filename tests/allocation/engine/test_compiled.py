"""Each compiled loop against the plain method that it stands in for."""

import subprocess
import sys

import numpy as np
import pytest

from allocation.engine import allocate, assignment, attainable, levelling, search
from allocation.engine.assignment import most_valuable
from tests.allocation.engine.instances import amounts, building, instance
from tests.allocation.engine.test_search import least_of_all, searched

pytest.importorskip("numba")


@pytest.mark.parametrize("seed", range(40))
def test_levelling_gives_the_same_bits(seed, monkeypatch):
    proofs = []
    for compiled in False, True:
        monkeypatch.setattr(levelling, "worth_compiling", lambda _, answer=compiled: answer)
        proofs.append(allocate(*instance(seed, rows=1 + seed)).proofs)
    assert proofs[0] == proofs[1]


@pytest.mark.parametrize("seed", range(40))
def test_the_assignment_has_the_same_prices_and_lottery(seed, monkeypatch):
    new, _, _, allowed = instance(seed, rows=4 + seed)
    values = new if allowed is None else np.where(allowed, new, -np.inf)
    monkeypatch.setattr(assignment, "LEAST_PRICED_ROWS", 0)
    plain = most_valuable(values, 5000)
    monkeypatch.setattr(assignment, "MOST_PLAIN_ROWS", 0)
    compiled = most_valuable(values, 5000)
    assert (compiled.prices == plain.prices).all()
    assert (compiled.lottery_assignment() == plain.lottery_assignment()).all()


@pytest.mark.parametrize("seed", range(30))
def test_caps_give_the_same_level_and_welfare(seed, monkeypatch):
    new, old, caps, allowed = instance(seed, rows=4 + seed, spare=0)
    arguments = new, old, "auto" if seed % 5 == 0 else caps, allowed
    before = allocate(*arguments, decimals=6)
    for module in assignment, attainable:
        monkeypatch.setattr(module, "MOST_PLAIN_ROWS", 0)
    after = allocate(*arguments, decimals=6)
    plain, plan = (result.plans["min_disproportionality"] for result in (before, after))
    assert plan.max_disproportionality == pytest.approx(plain.max_disproportionality, abs=1e-5)
    assert plan.welfare == pytest.approx(plain.welfare, abs=1e-6)
    assert after.auto_cap == before.auto_cap


@pytest.mark.parametrize("seed", range(30))
def test_the_walk_keeps_caps_promises_and_shares_on_hard_cases(seed, monkeypatch):
    monkeypatch.setattr(search, "LEAST_COMPILED_ROWS", 0)
    monkeypatch.setattr(search, "NODE_LIMITS", {})
    new, old, caps, allowed = instance(seed, rows=2 + seed % 9)
    old = np.tile(old[0], (len(old), 1))
    names = "min_disproportionality", "price_list"
    fairest, plan = allocate(new, old, caps, allowed, plans=names, search_steps=120).plans.values()
    assert plan.max_disproportionality <= max(fairest.max_disproportionality, 0) + 0.02
    assert (amounts(plan) >= -caps).all()
    assert allowed is None or allowed[np.arange(len(old)), plan.assignment].all()
    assert not plan.warnings


def test_the_walk_finds_no_more_envy_than_the_plain_one(monkeypatch):
    def envy(steps):
        result = allocate(*building(20), 100_000, search=True, search_steps=steps)
        return result.plans["min_envy_search"].max_envy

    compiled = envy(4000)
    monkeypatch.setattr(search, "can_compile", lambda: False)
    assert compiled <= envy(600)


def test_a_small_project_does_not_load_the_compiler():
    script = """
import sys, numpy
from allocation.engine import allocate
allocate(numpy.random.default_rng(0).random((200, 200)), None, plans=["min_envy", "price_list"])
assert "numba" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)


@pytest.mark.parametrize("seed", range(60))
def test_the_bound_from_cycles_matches_brute_force(seed, monkeypatch):
    monkeypatch.setattr(search, "LEAST_COMPILED_ROWS", 0)
    monkeypatch.setattr(search, "NODE_LIMITS", {})
    monkeypatch.setattr(search, "_agreed", lambda _: False)
    new, old, caps, allowed = instance(seed, rows=2 + seed % 5)
    if seed % 2:
        caps = np.full(len(old), np.inf)
    found, start = searched(new, old, caps, allowed, decimals=6, search_steps=0)
    least = least_of_all(new, old, caps, allowed, start.assignment)
    assert found.lower_bound - 1e-4 <= least <= found.max_envy + 1e-4
    assert found.proven_optimal or np.isfinite(caps).any()
    assert not found.warnings
