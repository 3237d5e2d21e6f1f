from itertools import permutations

import numpy as np
import pytest

from allocation.computation import compute
from allocation.computation.made_up import made_up_inputs
from allocation.engine import NoAssignment
from projects.promises.allowed_pairs import allowed_pairs, promise_problems
from projects.rules import Rules
from tests.surveys.valuation.small import new, old, project

NEW = [
    new("X", area=80, floor=2),
    new("Y", "balcony", area=90, floor=3),
    new("Z", area=100, floor=7),
    new("P", reserved=True),
]


def options(olds, **rules):
    allowed = allowed_pairs(project(olds, NEW), Rules(**rules))
    return ["".join(np.array(list("XYZ"))[row]) for row in allowed]


@pytest.mark.parametrize(
    ("own", "rules", "expected"),
    [
        ({}, {}, "XYZ"),
        ({}, {"min_added_area": 20}, "YZ"),
        ({"min_added_area": 0}, {"min_added_area": 20}, "XYZ"),
        ({"min_floors_up": 2}, {"min_floors_up": 0}, "Z"),
        ({"floor": 3}, {"min_floors_up": 0}, "YZ"),
        ({"requires": ("balcony",)}, {}, "Y"),
        ({"requires": ("high_floor",)}, {}, "Z"),
        ({"pinned": "X"}, {"min_added_area": 20}, ""),
        ({"pinned": "X", "min_added_area": 0}, {"min_added_area": 20}, "X"),
        ({"pinned": "X", "min_added_area": 20}, {}, ""),
    ],
)
def test_what_a_promise_allows(own, rules, expected):
    assert options([old("A", **own)], **rules) == [expected]


def test_a_pinned_apartment_is_closed_to_the_others():
    assert options([old("B"), old("A", pinned="Y")]) == ["Y", "XZ"]


def test_an_area_promise_that_is_met_exactly_is_kept():
    inputs = project([old("A", area=60.2, min_added_area=12.4)], [new("X", area=72.6)])
    assert 60.2 + 12.4 > 72.6
    assert allowed_pairs(inputs, Rules()).all()


@pytest.mark.parametrize(
    ("olds", "message"),
    [
        ([old("A", pinned="Q")], "A is pinned to “Q”, which is not a new apartment."),
        ([old("A", pinned="P")], "A is pinned to “P”, which is reserved"),
        ([old("A", pinned="X"), old("B", pinned="X")], "A, B are all pinned to “X”."),
        ([old("A", pinned="X", requires=("balcony",))], "A is pinned to X, which breaks another"),
        ([old("A", min_floors_up=9)], "keeps the promises made for A."),
        ([old("A", requires=("sauna",))], "whether apartment X has “sauna”"),
        (list(map(old, "ABCD")), "fewer new apartments for owners (3) than old apartments (4)"),
    ],
)
def test_the_readiness_list_and_a_run_name_the_same_problem(olds, message):
    inputs = project(olds, NEW)
    [problem] = promise_problems(inputs, Rules())
    assert message in problem
    with pytest.raises(ValueError) as raised:
        compute(inputs, Rules(), "0")
    assert str(raised.value) == problem


def test_separate_shortages_are_told_apart():
    olds = [old(name, requires=("balcony",)) for name in "AB"]
    olds += [old(name, min_floors_up=4) for name in "CD"] + [old("E")]
    inputs = project(olds, [*NEW, new("V"), new("W")])
    first, second = promise_problems(inputs, Rules())
    assert "(A, B) compete for only 1 of the new ones (Y)" in first
    assert "(C, D) compete for only 1 of the new ones (Z)" in second
    with pytest.raises(NoAssignment, match=r"\(A, B\)"):
        compute(inputs, Rules(), "0")


def test_prices_and_answers_are_not_needed():
    inputs = project([old("A", price=None)], [new("X", price=None)])
    assert promise_problems(inputs, Rules(min_added_area=5)) == []


def test_long_lists_are_cut():
    [problem] = promise_problems(made_up_inputs(50), Rules(min_added_area=500))
    assert problem.endswith("O20 and 30 more.")
    olds = [old(f"A{number}", pinned=f"Q{number}") for number in range(25)]
    problems = promise_problems(project(olds, made_up_inputs(25).new), Rules())
    assert problems[10:] == ["Further problems of this kind: 15."]


@pytest.mark.parametrize("seed", range(30))
def test_problems_are_listed_exactly_when_no_assignment_exists(seed):
    inputs, rules = made_up_inputs(5, seed), Rules(min_added_area=18, min_floors_up=seed % 3)
    allowed = allowed_pairs(inputs, rules)
    possible = any(allowed[range(5), order].all() for order in permutations(range(5)))
    assert possible == (promise_problems(inputs, rules) == [])


@pytest.mark.parametrize("tower", [False, True])
def test_made_up_projects_can_keep_the_usual_promises(tower):
    rules = Rules(min_added_area=12, min_floors_up=0)
    assert promise_problems(made_up_inputs(30, tower=tower), rules) == []
