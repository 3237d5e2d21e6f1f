from projects.history import audit
from projects.inputs import OwnerAnswers
from surveys.answers.receipts import last_receipt, receipt
from surveys.answers.snapshot import project_inputs
from surveys.lifecycle import open_survey
from tests.factories import make_project


def answers(has=None, **theta):
    return OwnerAnswers(owner="O1", theta=theta, has=has or {})


def test_it_depends_on_the_answers_and_not_on_their_spelling_or_the_sites_key(opened, settings):
    code = receipt(opened, answers(balcony=5, parking=0.0))
    settings.SECRET_KEY = "another machine"
    assert code == receipt(opened, answers(parking=-0.0, balcony=5.0))
    assert code != receipt(opened, answers(balcony=5.001, parking=0))
    assert code != receipt(opened, answers({"balcony": False}, balcony=5, parking=0))


def test_the_published_seed_does_not_let_anyone_compute_it(opened, manager):
    twin = make_project(manager)
    open_survey(twin, manager)
    twin.seed = opened.seed
    assert receipt(twin, answers(balcony=5)) != receipt(opened, answers(balcony=5))


def test_her_receipt_follows_her_changes_and_matches_the_snapshot(opened, owner, device):
    assert last_receipt(owner) is None
    page = device.finish().text
    first = last_receipt(owner)
    assert first in page
    device.answer("parking", "", direction="unknown", has="unsure")
    assert first != last_receipt(owner) == receipt(opened, project_inputs(opened).answers[0])
    assert last_receipt(owner) in device.text()
    logged = audit.entries(opened).filter(action="receipt.given")
    assert [entry.details["receipt"] for entry in logged] == [last_receipt(owner), first]
