"""Graded values, both fits, limits and the price list, against the verifier's own mathematics."""

import importlib.util
import json
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from allocation import verifier
from allocation.computation.made_up import made_up_inputs
from allocation.engine import price_list
from allocation.engine.search import Finding
from config.launcher.process import ROOT
from projects.inputs import ValueTable
from tests.allocation.engine import plain
from tests.allocation.verifier.bundles import (
    PRICED,
    PROMISED,
    SEALED,
    bundle_of,
    changed,
    failures,
    table,
    tower,
)

MIXED = (0, 100_000, None)


@pytest.mark.parametrize(
    ("rules", "project"),
    [
        ({"prices": "market"}, {"silent": 0.3}),
        ({"prices": "market", "spread": 4, "bound": 1.02}, {"careless": 0.3}),
        ({"prices": "market", "spread": 9, "model": "additive"}, {}),
        (SEALED | {"steps": {"floor": 2}, "default_limit": 50_000}, {"silent": 0.3}),
        (SEALED | {"either_or_questions": 16, "max_payment": "auto"}, {"careless": 0.3}),
        (SEALED | {"old_values": "median", "share": "by_value"}, {"spare": 2, "limits": MIXED}),
        (PRICED, {}),
        (PRICED | {"share": "by_value", "currency": "JPY"}, {"rounds": 2, "careless": 0.2}),
        (PRICED | {"rounds": 2}, {"rounds": 2, "spare": 2, "absent": 0.3}),
        (PRICED | {"min_floors_up": 0}, {"rounds": 1, "limits": MIXED}),
    ],
)
def test_honest_towers_verify(rules, project):
    assert failures(bundle_of(tower(6, rules, **project), **rules)) == set()


@pytest.mark.parametrize("rules", [{"spread": 4}, {"prices": "market", "endowment": "neutral"}])
def test_yes_or_no_characteristics_verify_under_the_later_rules(rules):
    assert failures(bundle_of(PROMISED, **rules)) == set()


@pytest.mark.parametrize("seed", range(0, 60, 3))
def test_price_lists_of_tables_with_ties_verify(seed):
    values = table(seed + seed % 9 // 5 * 4, factor=(1, 1e5 / 7)[seed % 2])
    values = replace(values, max_payment=[None] * len(values.owners)) if seed % 4 else values
    assert failures(bundle_of(values, old_values="median", price_list=True)) == set()


@pytest.mark.parametrize("seed", range(5))
def test_its_shortest_paths_are_the_plain_ones(seed):
    margins = np.random.default_rng(seed).integers(0, 3 + 20 * seed, (12, 12)).astype(float)
    np.fill_diagonal(margins, 0)
    far = margins.copy()
    for k in range(12):
        far = np.minimum(far, far[:, [k]] + far[[k]])
    assert verifier.mean_distances(margins.tolist()) == pytest.approx(far.mean(axis=0))


def test_other_envy_free_prices_are_refused(monkeypatch):
    honest = price_list.least_manipulable

    def forged(problem, *arguments):
        free = honest(problem, *arguments)
        gains = problem.new[:, free.assignment] - problem.old
        payments = plain.longest_path_payments(gains - gains.diagonal()[:, None])
        return replace(free, payments=payments)

    monkeypatch.setattr(price_list, "least_manipulable", forged)
    bundle = bundle_of(tower(6, PRICED), **PRICED)
    assert bundle["result"]["plans"]["price_list"]["envy_free"]
    assert failures(bundle) == {"price_list.optimal"}


@pytest.mark.parametrize("is_pinned", [False, True])
@pytest.mark.parametrize("idle", [{}, {"default_limit": 5_000_000}])
def test_a_searched_list_is_refused_where_no_limit_or_promise_binds(monkeypatch, idle, is_pinned):
    inputs = tower(6, PRICED)
    if is_pinned:
        hers = bundle_of(inputs, **PRICED)["result"]["plans"]["price_list"]["rows"][0]["new"]
        inputs = replace(inputs, old=(replace(inputs.old[0], pinned=hers), *inputs.old[1:]))
    honest = bundle_of(inputs, **PRICED, **idle)
    assert honest["proofs"]["price_list"]["level"] is None
    monkeypatch.setattr(price_list, "least_manipulable", lambda *arguments: None)
    assert failures(bundle_of(inputs, **PRICED, **idle)) == {"price_list.optimal"}


def test_a_searched_list_with_more_envy_than_its_start_is_refused(monkeypatch):
    values = ValueTable(
        owners=["A", "B", "C"],
        new_ids=["X", "Y", "Z"],
        new=[[160, 100, 10], [100, 160, 10], [10, 10, 50]],
        old=[[0, 0, 0]] * 3,
        max_payment=[0, 0, 0],
    )
    rules, honest = {"old_values": "median", "price_list": True}, price_list.judge
    assert failures(bundle_of(values, **rules)) == set()

    def swapped(problem, assignment, report):
        pair, forged = np.flatnonzero(problem.rows < 2), assignment.copy()
        forged[pair] = assignment[pair[::-1]]
        return honest(problem, forged, report)

    monkeypatch.setattr(price_list, "judge", swapped)
    monkeypatch.setattr(
        price_list, "search_assignments", lambda _, start, *rest: Finding(start, 0, proven=False)
    )
    assert failures(bundle_of(values, **rules)) == {"price_list.optimal"}


def test_a_price_and_a_credit_raised_together_are_refused():
    bundle = bundle_of(tower(5, PRICED), **PRICED)
    plan = bundle["result"]["plans"]["price_list"]
    for row, more in zip(plan["rows"], (1, -1), strict=False):
        row["credit"] = str(Decimal(row["credit"]) + more)
        plan["prices"][row["new"]] = str(Decimal(plan["prices"][row["new"]]) + more)
    assert failures(bundle) == {"price_list.prices"}


def test_an_apartment_that_no_round_priced_stays_out_of_use_unless_a_promise_needs_it():
    inputs = tower(5, PRICED, spare=1, rounds=1)
    (spare,) = {unit.id for unit in inputs.new} - inputs.rounds[0].prices.keys()
    pinned = replace(inputs, old=(replace(inputs.old[0], pinned=spare), *inputs.old[1:]))
    bundle = bundle_of(pinned, **PRICED)
    assert failures(bundle) == set()
    assert "assignment" in failures(changed(bundle, ("inputs", "old", 0, "pinned"), None))


def test_the_first_releases_verifier_passes_what_uses_no_later_option():
    path = ROOT / "tests" / "releases" / "1.0.0" / "verifier.py"
    spec = importlib.util.spec_from_file_location("released_verifier", path)
    spec.loader.exec_module(released := importlib.util.module_from_spec(spec))
    for inputs, rules in (PROMISED, {"max_payment": "auto"}), (table(5), {}):
        bundle = bundle_of(inputs, search=inputs is not PROMISED, **rules)
        assert [claim for claim in released.verify(bundle) if claim.status == "fails"] == []
        old_rules = json.loads(path.with_name("capped-bundle.json").read_text())["rules"]
        assert bundle["rules"].keys() == old_rules.keys()
    assert released.verify(bundle_of(made_up_inputs(3), spread=4))[0].name == "format"
