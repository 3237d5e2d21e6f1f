"""Feasible plans with honest figures, passed off as optimal. Only the proofs can expose them."""

from dataclasses import replace

import numpy as np
import pytest

from allocation.computation.made_up import made_up_inputs
from allocation.engine import candidate, finished_plans, plans
from allocation.engine.assignment import Optimum
from tests.allocation.engine import plain
from tests.allocation.verifier.bundles import PROMISED, bundle_of, failures


def forge_envy_payments(monkeypatch, forge):
    level_envy = candidate.level_envy

    def forged(envy, caps, report):
        levelling = level_envy(envy, caps, report)
        return replace(levelling, **forge(envy, caps, levelling))

    monkeypatch.setattr(candidate, "level_envy", forged)
    monkeypatch.setattr(finished_plans, "confirm_least_envy", lambda *_: None)


@pytest.mark.parametrize("cap", [None, 2_000_000])
@pytest.mark.parametrize("levels_shown", [1, None])
def test_longest_path_payments_are_not_leximin(monkeypatch, cap, levels_shown):
    inputs = made_up_inputs(7)
    honest = bundle_of(inputs, max_payment=cap)["result"]["plans"]["min_envy"]

    def longest_paths(envy, caps, levelling):
        payments, cycles = plain.longest_path_payments(envy), levelling.cycles[:levels_shown]
        return {"payments": payments, "cycles": cycles, "at_cap": list(range(7))}

    forge_envy_payments(monkeypatch, longest_paths)
    forged = bundle_of(inputs, max_payment=cap)
    same_worst = pytest.approx(honest["max_envy"], abs=0.02)
    assert forged["result"]["plans"]["min_envy"]["max_envy"] == same_worst
    assert failures(forged) == {"min_envy.optimal"}


@pytest.mark.parametrize("cap", [None, 400_000, 50_000])
@pytest.mark.parametrize("place", range(4))
def test_one_unit_moved_between_two_owners_is_not_leximin(monkeypatch, cap, place):
    def nudged(envy, caps, levelling):
        payments = levelling.payments.copy()
        payments[[payments.argmax(), np.argsort(payments)[3 * place]]] += [-1, 1]
        return {"payments": payments}

    forge_envy_payments(monkeypatch, nudged)
    assert failures(bundle_of(PROMISED, max_payment=cap)) == {"min_envy.optimal"}


def test_a_less_valuable_assignment(monkeypatch):
    lottery = Optimum.lottery_assignment
    monkeypatch.setattr(Optimum, "lottery_assignment", lambda self: np.roll(lottery(self), 1))
    assert failures(bundle_of(made_up_inputs(8))) == {"assignment"}


@pytest.mark.parametrize("inputs", [made_up_inputs(8), PROMISED])
def test_a_plan_made_for_a_tighter_cap(inputs):
    bundle = bundle_of(inputs, max_payment=50_000)
    bundle["rules"]["max_payment"] = 50_001
    assert failures(bundle) == {"min_disproportionality.optimal", "min_envy.optimal"}


def test_a_plan_made_for_a_promise_that_was_not_given():
    bundle = bundle_of(made_up_inputs(8), min_added_area=12)
    bundle["rules"]["min_added_area"] = None
    assert failures(bundle) == {"assignment", "practice.figures"}


def test_the_most_valuable_assignment_kept_in_spite_of_caps(monkeypatch):
    least = plans.least_disproportionality

    def kept(problem, best, report):
        return least(replace(problem, allowed=np.eye(problem.size, dtype=bool)[best]), best, report)

    monkeypatch.setattr(plans, "least_disproportionality", kept)
    assert failures(bundle_of(PROMISED, max_payment=50_000)) == {"min_disproportionality.optimal"}


@pytest.mark.parametrize("forge", [lambda cap: cap + 1, lambda cap: cap - 1, lambda cap: None])
def test_another_automatic_cap(monkeypatch, forge):
    smallest = plans.smallest_proportional_cap

    def forged(*arguments):
        cap, refutation = smallest(*arguments)
        return forge(cap), refutation

    monkeypatch.setattr(plans, "smallest_proportional_cap", forged)
    assert failures(bundle_of(made_up_inputs(12), max_payment="auto")) == {"auto_cap"}
