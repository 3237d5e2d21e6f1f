import json
import re
from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.urls import reverse

from allocation import verifier
from allocation.publishing import review
from allocation.publishing.publish import current_publication, publish_run
from allocation.runs.launch import launch_run
from projects.inputs import OwnerAnswers
from projects.refusal import Refusal
from projects.setup.rule_changes import change_rules
from surveys.answers.staff_entry import enter_answers
from surveys.lifecycle import close_survey, open_survey, reopen_survey
from tests import factories
from tests.allocation import stages
from tests.allocation.site.pages import correct_an_area, device_of, run_url, words

PLAN = "min_disproportionality"


def tamper_with_a_payment(run):
    result = json.loads(run.outcome.result_json)
    result["plans"][PLAN]["rows"][0]["payment"] = "1.00"
    with connection.cursor() as cursor:
        cursor.execute("UPDATE allocation_runoutcome SET result_json = %s", [json.dumps(result)])


def test_a_submitted_run_is_in_the_queue_until_it_is_returned(in_review, as_admin, as_manager):
    queue, page = reverse("allocation:queue"), run_url(in_review, "review")
    assert page in as_admin.get(queue).text
    as_admin.post(page, {"decision": "return", "comment": "Check <b>O2</b>"})
    assert page not in as_admin.get(queue).text
    overview = as_manager.get(in_review.project.get_absolute_url())
    assert "Check &lt;b&gt;O2&lt;/b&gt;" in overview.text
    assert overview.context["project"].status == "closed"


def test_a_later_submission_takes_the_place_of_an_earlier(in_review, manager, admin):
    later = stages.submitted(in_review.project, manager)
    assert [submission.run for submission in review.waiting_submissions()] == [later]
    with pytest.raises(Refusal, match="not waiting"):
        publish_run(in_review, admin, PLAN)


def test_a_manager_neither_publishes_nor_returns(in_review, manager):
    with pytest.raises(PermissionDenied):
        publish_run(in_review, manager, PLAN)
    with pytest.raises(PermissionDenied):
        review.return_run(in_review, manager, "No")


def test_an_admin_cannot_publish_her_own_run(closed, admin, second_admin):
    run = stages.submitted(closed, admin)
    with pytest.raises(Refusal, match="another admin"):
        publish_run(run, admin, PLAN)
    assert not publish_run(run, second_admin, PLAN).self_reviewed


def test_a_stale_run_cannot_be_published(in_review, manager, admin):
    correct_an_area(in_review.project, manager)
    assert not review.waiting_submissions().exists()
    with pytest.raises(Refusal, match="stale"):
        publish_run(in_review, admin, PLAN)


def test_a_run_whose_proofs_fail_cannot_be_published(closed, manager, admin, as_admin):
    run = launch_run(closed, manager)
    stages.solve(run)
    run.refresh_from_db()
    review.submit_run(run, manager)
    with pytest.raises(Refusal, match="not been checked"):
        publish_run(run, admin, PLAN)
    tamper_with_a_payment(run)
    run = stages.work(run)
    with pytest.raises(Refusal, match="proofs of this run fail"):
        publish_run(run, admin, PLAN)
    response = as_admin.get(run_url(run, "review"))
    assert response.context["attention"][0].text == "The proofs fail. This run cannot be published."
    assert "add up to zero. This claim fails." in words(response)


def test_a_run_altered_after_its_check_cannot_be_published(in_review, admin):
    tamper_with_a_payment(in_review)
    with pytest.raises(Refusal, match="altered"):
        publish_run(in_review.project.runs.get(), admin, PLAN)


def test_a_second_decision_on_one_submission_is_refused(in_review, admin, second_admin):
    publish_run(in_review, admin, PLAN)
    with pytest.raises(Refusal, match="not waiting"):
        publish_run(in_review, second_admin, "min_envy", "Mine is better")
    assert in_review.project.publications.get().plan == PLAN


@pytest.mark.parametrize(("plan", "changes"), [("min_envy", {}), (PLAN, {"endowment": "off"})])
def test_a_departure_from_the_announced_rules_needs_a_reason(closed, manager, admin, plan, changes):
    run = stages.submitted(closed, manager, rules=replace(closed.rules, **changes))
    with pytest.raises(Refusal, match="departs"):
        publish_run(run, admin, plan, " ")
    assert publish_run(run, admin, plan, "Voted at the meeting").reason == "Voted at the meeting"


def test_rules_changed_by_a_correction_are_a_departure_too(closed, manager, admin, as_admin):
    change_rules(closed, manager, replace(closed.rules, old_values="median"), reason="Preferred")
    run = stages.submitted(closed, manager)
    assert "It does not follow the announced rules." in words(as_admin.get(run_url(run, "review")))
    with pytest.raises(Refusal, match="departs"):
        publish_run(run, admin, PLAN)
    publish_run(run, admin, PLAN, "Voted at the meeting")
    page = words(device_of(closed, "O1").get())
    assert "departs from the rules that were announced: Each old apartment has one value" in page
    assert "old apartments count at their agreed values" in page


def test_a_refused_decision_keeps_what_she_typed(in_review, manager, as_admin):
    correct_an_area(in_review.project, manager)
    typed = {"decision": "return", "comment": "A long comment"}
    assert "A long comment" in as_admin.post(run_url(in_review, "review"), typed).text


def test_a_published_result_is_superseded_and_kept(publication, closed, manager, admin):
    correct_an_area(closed, manager)
    assert current_publication(closed) == publication
    run = stages.submitted(closed, manager)
    with pytest.raises(Refusal, match="replaces a published result"):
        publish_run(run, admin, PLAN)
    second = publish_run(run, admin, PLAN, "An area was wrong")
    assert list(closed.publications.all()) == [second, publication]


def test_returning_a_rival_leaves_the_project_published(publication, closed, manager, admin):
    review.return_run(stages.submitted(closed, manager), admin, "The first stands")
    closed.refresh_from_db()
    assert closed.status == "published"


def test_the_downloaded_bundle_verifies_and_holds_no_contacts(in_review, as_admin, as_manager):
    assert as_manager.get(run_url(in_review, "bundle")).status_code == 403
    response = as_admin.get(run_url(in_review, "bundle"))
    assert {claim.status for claim in verifier.verify(response.json())} == {"holds", "unproved"}
    assert "Household" not in response.text
    assert "example.org" not in response.text


def test_the_review_leads_with_what_is_odd_in_the_answers(manager, as_admin):
    project = factories.make_project(manager, owners=6)
    open_survey(project, manager)
    owners = {owner.key: owner for owner in project.owners.all()}
    stages.answer(owners["O1"], theta=lambda number, key: 90.0)
    stages.answer(owners["O2"], has={"balcony": False})
    stages.answer(owners["O3"])
    stages.answer(owners["O4"])
    enter_answers(
        project, manager, [OwnerAnswers(owner="O5", theta={"balcony": 4})], source="paper"
    )
    close_survey(project, manager)
    page = words(as_admin.get(run_url(stages.submitted(project, manager), "review")))
    attention = page[page.index("What needs your attention") : page.index("Announced as binding")]
    for point in ("not answer: O6.", "scaled down: O1.", "records: O2.", "by staff: O5."):
        assert point in attention
    assert re.search(r"Balcony( \S+){4} -7\.41 0\.128", page)


def test_an_owner_who_talks_up_what_only_she_has_comes_first(manager, as_admin):
    project = factories.make_project(manager, owners=9)
    for apartment in project.old_apartments.all():
        apartment.characteristics["parking"] = apartment.key == "O7"
        apartment.save()

    def theta(number, key):
        return 30.0 if (number, key) == (7, "parking") else stages.usual_answer(number, key)

    run = stages.submitted(stages.closed(project, manager, theta), manager)
    page = words(as_admin.get(run_url(run, "review")))
    assert "Worth a question: unusually high answers" in page.partition("other checks")[0]
    assert "raise a payment, from O7." in page
    assert "if the median is the truth O7 Parking: +30%" in page
    assert "a reason to ask, and no accusation" in page


def test_submitting_a_large_run_leaves_the_cap_chart_to_be_asked_for(project, manager, monkeypatch):
    monkeypatch.setattr("allocation.runs.analyses.MOST_ROWS_FOR_UNASKED_CAP_CURVE", 3)
    run = stages.submitted(stages.closed(project, manager), manager)

    kinds = set(run.analyses.values_list("kind", flat=True))
    assert "shaking" in kinds
    assert "cap_curve" not in kinds


def test_once_another_plan_is_published_no_page_says_that_the_announced_one_decides(
    in_review, admin, as_admin
):
    publish_run(in_review, admin, "min_envy", "Voted at the meeting")
    responses = [
        device_of(in_review.project, "O1").get(),
        as_admin.get(run_url(in_review, "report", "min_envy")),
        as_admin.get(run_url(in_review, "review")),
        as_admin.get(in_review.project.get_absolute_url()),
    ]
    for page in map(words, responses):
        assert re.findall("(Announced: )?The plan “Equal shares” decides", page) == ["Announced: "]
        assert "It follows the announced rules" not in page


def test_a_superseded_run_says_which_of_its_plans_was_published(closed, manager, admin, as_manager):
    first = stages.published(closed, manager, admin, "min_envy", "Voted at the meeting").run
    stages.published(closed, manager, admin, reason="Voted again")
    page = words(as_manager.get(run_url(first)))
    assert "Run 1 Superseded" in page and "Least envy Superseded" in page


def test_a_return_that_was_overtaken_leaves_the_overview(in_review, manager, admin, as_manager):
    review.return_run(in_review, admin, "Check the areas")
    review.submit_run(in_review, manager)
    assert "Check the areas" not in as_manager.get(in_review.project.get_absolute_url()).text
    assert "Check the areas" in as_manager.get(run_url(in_review)).text


def test_the_evidence_is_not_offered_while_the_survey_is_open_again(run, manager, as_admin):
    assert run_url(run, "review") in as_admin.get(run_url(run)).text
    reopen_survey(run.project, manager, "Too few answered")
    assert run_url(run, "review") not in as_admin.get(run_url(run)).text
