import pytest

from allocation.computation.analyses import answers_review
from allocation.computation.made_up import made_up_inputs
from tests.allocation.computation.analyses.running import analyse
from tests.surveys.valuation.small import new, old, project, says


def test_each_kind_of_odd_answer_is_listed():
    answers = [
        says("A", {"balcony": False, "parking": True}, balcony=5, parking=5),
        says("B", balcony=300, parking=0),
        says("C", {"balcony": False}, balcony=1),
    ]
    inputs = project([old("A", "balcony"), *map(old, "BCD")], map(new, "WXYZ"), answers)
    found, _ = analyse(answers_review, inputs)
    assert found["silent"] == ["D"]
    assert found["gaps"] == [{"owner": "C", "characteristics": ["parking"]}]
    assert found["scaled"] == [
        {"owner": "B", "exponent": 0.5, "largest_answer": 300, "largest_normalised": 100}
    ]
    assert found["misstated"] == [{"owner": "A", "claimed": ["parking"], "denied": ["balcony"]}]


def test_the_projects_own_premiums_stand_beside_the_published_ones():
    inputs = made_up_inputs(30, characteristics=["balcony", "sauna"])
    estimated = analyse(answers_review, inputs)[1]["premiums"]["balcony"]["premium"]
    found, _ = analyse(answers_review, inputs, premiums="published")
    balcony, sauna = found["endowment"]
    assert balcony["premium"] == pytest.approx(estimated) != 0
    assert (balcony["published_premium"], sauna["published_premium"]) == (-7.406832, None)
    assert found["premiums_used"] == "published"
