from dataclasses import replace

import pytest

from allocation.computation import compute
from allocation.computation.analyses import lying, reruns
from allocation.computation.made_up import DEFAULT_CHARACTERISTICS, made_up_inputs
from projects.rules import Rules
from tests.allocation.computation.analyses.running import analyse
from tests.surveys.valuation.small import new, old, project, says


def planted(seed, liar):
    """Among noisy honest answers, the one owner with a garden says that it adds 25%."""
    inputs = made_up_inputs(24, seed, characteristics=[*DEFAULT_CHARACTERISTICS, "garden"])

    def gardens(units):
        return tuple(
            replace(unit, characteristics=unit.characteristics | {"garden": unit.id == liar})
            for unit in units
        )

    answers = tuple(
        replace(given, theta=given.theta | {"garden": 25}) if given.owner == liar else given
        for given in inputs.answers
    )
    return replace(inputs, old=gardens(inputs.old), new=gardens(inputs.new), answers=answers)


@pytest.mark.parametrize("seed", range(6))
def test_an_owner_who_talks_up_what_only_she_has_comes_first(seed):
    liar = f"O{3 * seed + 2:02}"
    first = analyse(lying, planted(seed, liar))[0]["owners"][0]
    assert (first["owner"], first["talked_up"]) == (liar, True)
    lie = first["lies"][0]
    assert (lie["characteristic"], lie["kind"], lie["safe"]) == ("garden", "only_hers", True)


def test_a_large_project_tries_the_most_unusual_owners_only(monkeypatch):
    monkeypatch.setattr(reruns, "EFFORT", 3 * 24 * 24)
    found, _ = analyse(lying, planted(0, "O09"))
    assert (found["tried"], found["respondents"]) == (3, 24)
    assert found["owners"][0]["owner"] == "O09"
    assert found["owners"][0]["apartments"]
    assert sum(entry["gain"] is not None for entry in found["owners"]) == 3


def three(*new_has):
    answers = [says("A", balcony=40), says("B", balcony=10), says("C", balcony=10)]
    news = [new(name, *new_has) for name in "XYZ"]
    return project([old("A", "balcony"), old("B"), old("C")], news, answers)


def test_the_gain_by_hand():
    # Her disproportionality rises by 300 × 2/3, and a third of that comes back to her as a cost.
    first = analyse(lying, three())[0]["owners"][0]
    assert first["gain"] == pytest.approx(400 / 3, abs=0.02)
    [apartment] = first["apartments"]
    assert apartment["median_payment"] == pytest.approx(200 / 3, abs=0.01)


@pytest.mark.parametrize(("model", "safe"), [("additive", True), ("multiplicative", False)])
def test_the_second_lie_is_safe_only_in_the_additive_model(model, safe):
    inputs = three("balcony")
    inputs = replace(inputs, old=(*inputs.old[:2], old("C", "balcony")))
    found, _ = analyse(lying, inputs, model=model)
    lies = {entry["owner"]: entry["lies"] for entry in found["owners"]}
    assert lies["B"] == []
    assert [(lie["kind"], lie["safe"], lie["talked_up"]) for lie in lies["A"] + lies["C"]] == [
        ("in_every_new", safe, True),
        ("in_every_new", safe, False),
    ]


def test_agreed_old_values_close_the_lies():
    found, _ = analyse(lying, three(), old_values="median")
    assert found["closed_by_agreed_values"]
    [hers] = [entry for entry in found["owners"] if entry["owner"] == "A"]
    assert (hers["lies"], hers["gain"]) == ([], 0)


def test_the_alternative_is_the_binding_plan_under_the_same_caps():
    inputs = made_up_inputs(6)
    rules = {"binding_plan": "min_envy", "max_payment": 40_000}
    first = analyse(lying, inputs, **rules)[0]["owners"][0]
    others = tuple(given for given in inputs.answers if given.owner != first["owner"])
    plan = compute(replace(inputs, answers=others), Rules(**rules), "0").result["plans"]["min_envy"]
    [row] = [row for row in plan["rows"] if row["owner"] == first["owner"]]
    [apartment] = first["apartments"]
    assert apartment["median_new"] == row["new"]
    assert apartment["median_payment"] == float(row["payment"])


def test_nobody_is_listed_if_nobody_answered():
    assert analyse(lying, made_up_inputs(4, silent_share=1))[0]["owners"] == []
