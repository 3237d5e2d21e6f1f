import statistics
from collections import Counter
from dataclasses import replace

import pytest

from allocation.computation import compute
from allocation.computation.experiment import deal, run_experiment
from allocation.computation.made_up import made_up_inputs
from allocation.engine.lottery import generator
from projects.rules import Rules
from tests.surveys.valuation.small import new, old, project, says

INPUTS = made_up_inputs(12)


def test_a_run_is_the_ordinary_computation_on_a_dealt_project():
    experiment = run_experiment(INPUTS, Rules(), "s", 3)
    dealt = deal(INPUTS, Rules(), generator("s", "experiment:2"))
    assert len(experiment["figures"]) == 8
    for figure in experiment["figures"]:
        rules = Rules(endowment="off" if figure["valuations"] == "raw" else "register")
        result = compute(dealt, rules, "s").result
        expected = result["plans"][figure["plan"]][figure["measure"]]
        runs = figure["money"]["runs"]
        assert runs[2] == expected
        assert figure["share"]["runs"][2] == round(expected / result["mean_new_value"], 6)
        assert figure["money"]["mean"] == pytest.approx(statistics.mean(runs), abs=0.02)
        assert figure["money"]["deviation"] == pytest.approx(statistics.stdev(runs), abs=0.02)
        assert len(set(runs)) == 3


def test_the_seed_decides_and_order_does_not():
    backwards = replace(INPUTS, **{name: value[::-1] for name, value in vars(INPUTS).items()})
    first = run_experiment(INPUTS, Rules(), "1", 1)
    assert first == run_experiment(backwards, Rules(), "1", 1)
    assert first["figures"] != run_experiment(INPUTS, Rules(), "2", 1)["figures"]


def test_apartments_are_repeated_evenly_for_more_respondents():
    olds = [old("A", area=50, pinned="X", max_payment=0), old("B", area=60)]
    answers = [says(f"R{number}", balcony=number) for number in range(5)]
    dealt = deal(project(olds, [new("X")], answers), Rules(), generator("0", "deal"))
    assert sorted(Counter(unit.area for unit in dealt.old).values()) == [2, 3]
    assert {(unit.pinned, unit.max_payment) for unit in dealt.old} == {(None, None)}
    assert len(dealt.new) == 5


def test_a_coin_decides_only_what_is_unknown():
    inputs = project([old("A", "balcony")], [new("X")], [says("A", view=5)], ("balcony", "view"))
    units = [deal(inputs, Rules(), generator(str(seed), "deal")).old[0] for seed in range(20)]
    assert {unit.characteristics["view"] for unit in units} == {True, False}
    assert {unit.characteristics["balcony"] for unit in units} == {True}


def test_it_needs_a_respondent():
    with pytest.raises(ValueError, match="needs a respondent"):
        run_experiment(replace(INPUTS, answers=()), Rules(), "0", 1)
