import json

import pytest

from allocation.computation.made_up import made_up_inputs
from projects.inputs import Inputs


def test_the_seed_decides_the_project():
    assert made_up_inputs(9, 3) == made_up_inputs(9, 3) != made_up_inputs(9, 4)


def test_the_sizes_are_as_asked():
    inputs = made_up_inputs(40, spare=3, silent_share=0.25)
    assert (len(inputs.old), len(inputs.new), len(inputs.answers)) == (40, 43, 30)
    assert len({unit.id for unit in (*inputs.old, *inputs.new)}) == 83


def test_a_tower_repeats_a_few_types():
    assert len({(unit.area, unit.price) for unit in made_up_inputs(80, tower=True).new}) <= 4


def test_any_characteristic_can_be_asked_for():
    inputs = made_up_inputs(20, characteristics=["sauna", "high_floor"])
    assert {key for answers in inputs.answers for key in answers.theta} == {"sauna", "high_floor"}
    assert {key for unit in inputs.new for key in unit.characteristics} == {"sauna"}


def test_a_project_survives_json():
    inputs = made_up_inputs(5)
    assert Inputs.from_json(json.loads(json.dumps(inputs.to_json()))) == inputs


def test_a_project_needs_an_owner():
    with pytest.raises(ValueError, match="needs an owner"):
        made_up_inputs(0)
