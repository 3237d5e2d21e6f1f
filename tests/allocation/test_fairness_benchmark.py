"""`benchmark fairness`, on projects small enough for the suite."""

from dataclasses import replace

import numpy as np
import pytest

from allocation.benchmark.command import main
from allocation.benchmark.fairness.scenarios import EVERY_METHOD, targets
from allocation.benchmark.fairness.trial import Deals, Figures, Trial
from allocation.computation.simulation import Assumptions, made_up_tower
from projects.rules import Rules
from tests.allocation.commands.files import EXAMPLES

TOWER = EXAMPLES / "tower"


def test_it_takes_the_users_own_apartments_through_every_method(capsys):
    files = [f"--old={TOWER}/old.csv", f"--new={TOWER}/new.csv"]
    assert main(["fairness", *files, "--draws=1", "--scenario=usual"]) == 0
    out = capsys.readouterr().out
    assert "12 simulated owners on your apartments" in out
    assert "extra_balcony_area" in out
    assert all(f"\n{method}  " in out for method in EVERY_METHOD)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([f"--old={TOWER}/old.csv"], "Give both --old and --new"),
        ([f"--old={TOWER}/old.csv", f"--new={EXAMPLES}/new.csv"], "new.csv"),
        (["--draws=0"], "--draws: Enter at least 1"),
    ],
)
def test_bad_options_are_named(capsys, options, message):
    assert main(["fairness", *options]) == 2
    assert message in capsys.readouterr().err


def test_deals_are_judged_by_true_values_and_the_silent_are_counted_apart():
    trial = Trial(made_up_tower(2).inputs, Rules(), Assumptions(silent=0.5), 0)
    trial.owners.new = np.array([[300.0, 500.0], [100.0, 600.0]])
    trial.owners.old = np.array([[100.0, 100.0], [100.0, 100.0]])
    trial.owners.silent, trial.old_values = np.array([False, True]), np.array([100.0, 100.0])
    trial.rules = replace(trial.rules, default_limit=40)
    trial.methods["given"] = lambda: Deals(np.array([0, 1]), np.array([50.0, -50.0]))
    # To the first owner, her deal is worth 350 and her neighbour's 450.
    assert trial.judge("given") == Figures(1, 50, 50, 50, 1, 0, 50, 50)
    trial.owners.limits[0] = 49
    assert trial.judge("given").affordable_envy == 0


def test_a_target_can_be_missed():
    poor, good = Figures(9, 250_000, 50, 50, 1, 0, 0, 0), Figures(0, 0, 10, 10, 0, 0, 0, 0)
    for scenario in ("usual", "limits"):
        for ours, rival in (poor, good), (good, poor):
            means = {"sealed": ours, "price list": ours, "appraiser's prices": rival}
            assert {is_met for _, is_met in targets(scenario, means)} == {ours is good}
