import pytest
from scipy.stats import linregress

from projects.inputs import OwnerAnswers
from projects.refusal import Refusal
from surveys.answers.staff_entry import enter_answers
from surveys.answers.stored_valuations import ensure_valuations
from surveys.lifecycle import close_survey, open_survey
from tests.factories import make_project


def test_closing_stores_every_stage_and_the_premiums(manager):
    project = make_project(manager, owners=7)
    open_survey(project, manager)
    theta, has = [10, 12, 300, 2, 4, 6], [True] * 3 + [False] * 3
    answers = [
        OwnerAnswers(owner=f"O{i}", theta={"balcony": t}, has={"balcony": h})
        for i, (t, h) in enumerate(zip(theta, has, strict=True), 1)
    ]
    enter_answers(project, manager, answers, source="file")
    close_survey(project, manager)

    line = linregress(has, theta)
    premium = project.premiums.get(characteristic="balcony")
    assert (premium.premium, premium.p_value) == pytest.approx((line.slope, line.pvalue))
    assert project.premiums.get(characteristic="parking").p_value is None
    # O3 says that she has a balcony, and the records say that she has none.
    third = project.valuations.get(owner_key="O3")
    assert third.raw["balcony"] == 300
    assert third.adjusted["balcony"] == pytest.approx(300 - line.slope)
    assert third.normalised["balcony"] == pytest.approx(100) and third.exponent < 1
    silent = project.valuations.get(owner_key="O7")
    assert silent.raw["balcony"] == 8 and "balcony" in silent.filled


def test_they_are_stored_once_a_revision_and_never_while_answers_can_change(opened, manager):
    with pytest.raises(Refusal, match="closed"):
        ensure_valuations(opened)
    close_survey(opened, manager)
    ensure_valuations(opened)
    assert opened.valuations.count() == 4 and opened.premiums.count() == 3


def test_an_incomplete_apartment_does_not_keep_the_survey_open(opened, manager):
    opened.old_apartments.filter(key="O2").update(characteristics={})
    close_survey(opened, manager)
    assert opened.has_closed
    with pytest.raises(Refusal, match="O2"):
        ensure_valuations(opened)
