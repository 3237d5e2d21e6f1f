import pytest
from django.urls import reverse

from projects.inputs import OwnerAnswers
from projects.rules import Rules
from projects.setup.details import create_project
from projects.spreadsheets import load_inputs
from surveys.answers.snapshot import project_inputs
from surveys.lifecycle import close_survey, open_survey
from surveys.models import Answer, Link
from tests.projects.uploading import Uploading
from tests.reference import reference_path
from tests.support.noise import without_noise

FILE = "owner,balcony,parking,has_balcony\nO1,5%,-2,yes\nO2,3,,\nO3,,,\n"


@pytest.fixture
def asking(project, manager):
    open_survey(project, manager)
    return project


def answers_herself(project, key, theta):
    link = Link.objects.get(owner__project=project, owner__key=key)
    Answer.objects.create(
        owner=link.owner, link=link, characteristic="balcony", theta=theta, source="owner"
    )


def balcony(project):
    return {given.owner: given.theta["balcony"] for given in project_inputs(project).answers}


def test_answers_are_entered_and_empty_rows_left_out(as_manager, asking):
    upload = Uploading(as_manager, asking, "answers", FILE)
    assert "The file has no column for: High floor" in upload.page.text
    assert project_inputs(asking).answers == ()
    upload.confirm()
    assert project_inputs(asking).answers == (
        OwnerAnswers(owner="O1", theta={"balcony": 5, "parking": -2}, has={"balcony": True}),
        OwnerAnswers(owner="O2", theta={"balcony": 3}),
    )


def test_bad_rows_are_named_and_nothing_is_entered(as_manager, asking):
    content = "Owner,balcony\nO1,5\nO9,5\nO2,NaN\nO3,99999999\n"
    upload = Uploading(as_manager, asking, "answers", content)
    assert upload.problems == [(3, "Owner"), (4, "balcony"), (5, "balcony")]
    upload.confirm()
    assert not Answer.objects.exists()


def test_a_draft_takes_no_answers(as_manager, project):
    assert "Open the survey" in Uploading(as_manager, project, "answers", FILE).page.text


def test_an_owners_own_answers_are_kept_and_never_shown(as_manager, asking):
    answers_herself(asking, "O1", 17.625)
    upload = Uploading(as_manager, asking, "answers", FILE)
    assert (upload.changes, upload.preview.disputed) == ({"O2": "add"}, ["O1"])
    assert "17.6" not in without_noise(upload.page.text)
    upload.confirm()
    assert balcony(asking) == {"O1": 17.625, "O2": 3}


def test_replacing_them_takes_a_choice_and_a_reason(as_manager, asking):
    answers_herself(asking, "O1", 17.625)
    upload = Uploading(as_manager, asking, "answers", FILE).choose(replace_own="on")
    changes = as_manager.get(upload.url, {"show": "changes"})
    assert "17.6" not in without_noise(upload.page.text + changes.text)
    assert "Give a reason" in upload.confirm().text
    upload.confirm(reason="She asked us to")
    assert balcony(asking) == {"O1": 5, "O2": 3}


def test_an_answer_given_since_the_preview_stops_the_import(as_manager, asking):
    upload = Uploading(as_manager, asking, "answers", FILE).choose(replace_own="on")
    answers_herself(asking, "O2", 9)
    assert "changed since the preview" in upload.confirm(reason="Paper forms").text
    assert balcony(asking) == {"O2": 9}


def test_after_the_close_it_is_a_correction(as_manager, manager, asking):
    close_survey(asking, manager)
    Uploading(as_manager, asking, "answers", FILE).confirm(reason="Found in the post")
    assert asking.corrections.get().reason == "Found in the post"


@pytest.mark.parametrize("spelling", ["", "-as-typed"])
def test_the_site_reads_a_real_project_as_the_command_line_does(as_manager, manager, spelling):
    old, new = (reference_path("project45", f"{side}{spelling}.csv") for side in ("old", "new"))
    answers = reference_path("project45", "answers.csv")
    expected, _warnings = load_inputs(old, new, answers, Rules())
    project = create_project(manager, name="Forty-five")
    Uploading(as_manager, project, "old", old.read_bytes()).confirm()
    Uploading(as_manager, project, "new", new.read_bytes()).confirm()
    picks = {"keys": expected.characteristics[::-1]}
    as_manager.post(reverse("projects:characteristics", args=[project.pk]), picks)
    open_survey(project, manager)
    Uploading(as_manager, project, "answers", answers.read_bytes()).confirm()
    assert project_inputs(project).to_json() == expected.to_json()


def test_the_columns_on_offer_go_by_their_characteristics_names(as_manager, asking):
    asking.characteristics.create(key="view", position=3)
    asking.characteristics.create(key="as", position=4, texts={"en": {"label": "A sauna"}})
    page = Uploading(as_manager, asking, "answers", FILE).page.text
    assert ">Has it now: Open view<" in page and ">Has it now: A sauna<" in page
