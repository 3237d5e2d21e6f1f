import math

import pytest

from projects.history import audit
from projects.inputs import OwnerAnswers
from projects.refusal import Refusal
from surveys.answers.receipts import last_receipt, receipt
from surveys.answers.snapshot import project_inputs
from surveys.answers.staff_entry import enter_answers, staff_entered
from surveys.lifecycle import close_survey, open_survey
from surveys.models import Answer
from surveys.roster import progress
from tests.factories import make_project

FIRST = OwnerAnswers(owner="O1", theta={"balcony": 5, "parking": -2.5}, has={"balcony": True})


def test_entered_answers_count_and_are_logged_as_the_managers(opened, manager, owner):
    enter_answers(opened, manager, [FIRST], source="paper")
    (counting,) = project_inputs(opened).answers
    assert counting == FIRST
    assert staff_entered(opened) == {"O1": manager.email}
    assert progress(opened) == (4, 1, 1)
    assert last_receipt(owner) == receipt(opened, counting)
    entry = audit.entries(opened).get(action="answers.entered")
    assert entry.actor == f"staff:{manager.email}" and "2.5" not in entry.details_json


@pytest.mark.parametrize(
    ("second", "why"),
    [
        (OwnerAnswers(owner="O9"), "O9 is not an owner"),
        (FIRST, "more than once"),
        (OwnerAnswers(owner="O2", has={"moat": True}), "moat"),
        (OwnerAnswers(owner="O2", theta={"balcony": math.nan}), "O2 is not a finite"),
        (OwnerAnswers(owner="O2", theta={"balcony": 1e300}), "too large"),
    ],
)
def test_one_bad_row_enters_nothing(opened, manager, second, why):
    with pytest.raises(Refusal, match=why):
        enter_answers(opened, manager, [FIRST, second], source="file")
    assert not Answer.objects.exists()


def test_her_own_answers_are_replaced_only_on_purpose_and_stay_in_the_history(
    opened, manager, device
):
    device.answer("high_floor", "1,090,000")
    with pytest.raises(Refusal, match="answered themselves: O1"):
        enter_answers(opened, manager, [FIRST], source="paper")
    with pytest.raises(Refusal, match="reason"):
        enter_answers(opened, manager, [FIRST], source="paper", replace_own=True)
    enter_answers(opened, manager, [FIRST], source="paper", replace_own=True, reason="She asked")
    assert project_inputs(opened).answers == (FIRST,)
    assert Answer.objects.get(source="owner").theta == 9


def test_she_can_replace_what_staff_entered(opened, manager, device):
    enter_answers(opened, manager, [FIRST], source="paper")
    device.finish()
    assert staff_entered(opened) == {}
    assert set(project_inputs(opened).answers[0].theta.values()) == {5}


def test_a_late_answer_is_a_correction(opened, manager):
    close_survey(opened, manager)
    with pytest.raises(Refusal, match="reason"):
        enter_answers(opened, manager, [FIRST], source="paper")
    enter_answers(opened, manager, [FIRST], source="paper", reason="It was posted in time")
    assert opened.revision == 2 and project_inputs(opened).answers == (FIRST,)


def test_a_draft_takes_no_answers(project, manager):
    with pytest.raises(Refusal, match="Open the survey"):
        enter_answers(project, manager, [FIRST], source="file")


def test_the_snapshot_takes_six_queries_at_any_size(manager, django_assert_num_queries):
    project = make_project(manager, owners=30)
    open_survey(project, manager)
    answers = [OwnerAnswers(owner=f"O{i}", theta={"balcony": i}) for i in range(1, 31)]
    enter_answers(project, manager, answers, source="file")
    with django_assert_num_queries(6):
        assert len(project_inputs(project).answers) == 30
