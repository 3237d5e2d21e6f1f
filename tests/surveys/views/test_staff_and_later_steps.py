"""Either-or replies, limits and needs on the staff's side: paper, files, decisions and the API."""

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from projects.inputs import Comparison
from projects.setup.apartments import update_apartment
from projects.uploads.staging import stage_upload
from surveys.answers.importing import AnswerPreview, ComparisonPreview
from surveys.answers.receipts import last_receipt, receipt
from surveys.answers.snapshot import project_inputs
from surveys.lifecycle import close_survey
from surveys.models import Need
from surveys.personal_data import survey_data
from surveys.roster import progress
from tests.api.client import bearer
from tests.factories import open_tower


@pytest.fixture
def opened(manager):
    return open_tower(manager, owners=4)


def page(name, project, *args):
    return reverse(f"surveys:{name}", args=[project.pk, *args])


def hers(project):
    return project_inputs(project).answers[0]


def previewed(project, manager, kind, text):
    upload = stage_upload(project, manager, kind, ContentFile(text.encode(), "a.csv"))
    return {"answers": AnswerPreview, "comparisons": ComparisonPreview}[kind](project, upload)


def imported(project, manager, kind, text):
    preview = previewed(project, manager, kind, text)
    preview.confirm(manager, preview.fingerprint)


def test_a_paper_form_holds_choices_a_limit_and_needs(as_manager, as_admin, opened, owner, manager):
    blank = as_manager.get(page("paper_form", opened)).text
    assert blank.count("paper-pair") == 16 and "the most that you could pay" in blank
    typed = {
        "amount_extra_floor": "-30,000",
        "amount_extra_area": "3,300,000",
        "choice_2": "second",
        "limit_O1": "45,600",
        "needs": "no_stairs",
    }
    address = page("type_in", opened, owner.pk)
    assert "not both" in as_manager.post(address, typed | {"no_limit_O1": "on"}).text
    as_manager.post(address, typed)
    given = hers(opened)
    assert (given.theta, given.limits) == ({"extra_floor": -1, "extra_area": 10}, {"O1": 45_600})
    assert given.comparisons == (Comparison(**opened.survey.paper_pairs[1], choice="second"),)
    assert last_receipt(owner) == receipt(opened, given) and owner.needs.get().kind == "no_stairs"
    assert as_manager.get(address).context["form"].initial["choice_2"] == "second"
    assert "45,600" not in as_admin.get(address).text
    close_survey(opened, manager)
    assert "45,600" in as_admin.get(page("owner_answers", opened, owner.pk)).text
    assert [len(survey_data(owner)[part]) for part in ("either_or_replies", "limits")] == [1, 1]


def test_her_own_limit_stays_hidden_and_in_force(as_manager, opened, owner, device):
    device.post("limit/", amount_O1="77,700")
    address = page("type_in", opened, owner.pk)
    assert "77,700" not in as_manager.get(address).text
    assert "answered themselves" in as_manager.post(address, {"limit_O1": "1"}).text
    done = as_manager.post(address, {"amount_extra_floor": "="}, follow=True).text
    assert hers(opened).limits == {"O1": 77_700}
    assert receipt(opened, hers(opened)) == last_receipt(owner) not in done


def test_files_of_choices_answers_and_limits_add_up(opened, manager, owner):
    choices = "owner,extra_floor,faces_south,premium,choice\nO1,1,-1,2,first\nO1,,1,0,same\n"
    imported(opened, manager, "comparisons", choices)
    assert progress(opened).finished == 0
    imported(opened, manager, "answers", "owner,extra_floor,max_payment\nO1,4,60000\n")
    imported(opened, manager, "answers", "owner,extra_floor,max_payment\nO1,5,\n")
    assert (len(hers(opened).comparisons), hers(opened).limits) == (2, {"O1": 60_000})
    imported(opened, manager, "answers", "owner,max_payment\nO1,none\n")
    assert (hers(opened).theta, hers(opened).limits) == ({"extra_floor": 5}, {"O1": None})
    assert last_receipt(owner) == receipt(opened, hers(opened)) and progress(opened).finished == 1


def test_a_bad_file_of_choices_names_its_rows(opened, manager):
    text = "owner,extra_floor,premium,choice\nO9,1,2,first\nO1,1,2,third\n"
    assert [each.row for each in previewed(opened, manager, "comparisons", text).problems] == [2, 3]


def test_a_need_binds_once_staff_confirm_it_and_she_sees_whether_they_did(
    as_manager, manager, opened, owner, device
):
    device.post("needs/", needs="no_stairs", other_need="<b>A piano</b>")
    stairs, piano = owner.needs.all()
    assert "2 needs of owners wait" in as_manager.get(page("responses", opened)).text
    assert "&lt;b&gt;A piano" in as_manager.get(page("needs", opened)).text
    assert device.text("summary/").count("Not decided yet") == 2
    as_manager.post(page("need", opened, stairs.pk), {"promise": "requires:low_floor"})
    declining = page("need", opened, piano.pk)
    assert "Tell the owner why" in as_manager.post(declining, {"promise": "declined"}).text
    as_manager.post(declining, {"promise": "declined", "reply": "It fits anywhere."})
    assert project_inputs(opened).old[0].requires == ("low_floor",)
    device.post("needs/")
    summary = device.text("summary/")
    assert ">Promised<" in summary and "It fits anywhere." in summary
    assert owner.messages.count() == 2
    update_apartment(opened, manager, owner.apartments.get(), {"requires": []}, reason="Undone")
    assert ">Promised<" not in device.text("summary/")


def test_the_api_enters_and_decides_but_promises_nothing_that_cannot_be_kept(
    client, manager, opened, owner
):
    def call(method, address, **body):
        root = f"/api/v1/projects/{opened.pk}/survey/"
        return getattr(client, method)(root + address, body, "application/json", headers=token)

    token = bearer(manager)
    need = call("post", f"responses/{owner.pk}/needs/", kind="wheelchair").json()
    confirm = f"needs/{need['id']}/confirm/"
    for impossible in ({"requires": "accessible"}, {"requires": "high_floor"}, {"pinned": "N99"}):
        assert call("post", confirm, **impossible).status_code == 409
    assert (Need.objects.get().status, opened.corrections.count()) == ("waiting", 0)
    assert call("post", confirm, pinned="N1").json()["status"] == "confirmed"
    assert owner.apartments.get().pinned == "N1"

    entered = f"responses/{owner.pk}/entered-answers/"
    reply = {"difference": {"extra_floor": 1}, "premium": 2, "choice": "same"}
    assert call("put", entered, limits={"O2": 5}).status_code == 409
    assert (
        call("put", entered, comparisons=[reply | {"difference": {"moat": 1}}]).status_code == 409
    )
    given = call("put", entered, comparisons=[reply], limits={"O1": None}).json()
    assert (hers(opened).comparisons, hers(opened).limits) == ((Comparison(**reply),), {"O1": None})
    assert given["receipt"] == receipt(opened, hers(opened))
