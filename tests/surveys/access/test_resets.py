import pytest
from django.core.exceptions import PermissionDenied

from projects.history import audit
from projects.inputs import OwnerAnswers
from projects.refusal import Refusal
from surveys.access import admin_codes, resets
from surveys.access.links import live_link
from surveys.answers.answering import save_answer
from surveys.answers.receipts import last_receipt
from surveys.answers.snapshot import project_inputs
from surveys.answers.staff_entry import enter_answers
from surveys.lifecycle import close_survey
from tests.surveys.owners import Device, page_name, started


def needing_codes(project):
    return [link.owner.key for link in admin_codes.links_needing_codes(project)]


def test_a_reset_ends_the_old_link_and_is_logged_and_told(opened, manager, owner, device):
    old = live_link(owner)
    resets.reset_link(opened, manager, owner)
    assert device.get().status_code == device.answer("balcony").status_code == 410
    with pytest.raises(Refusal, match="replaced"):
        save_answer(old, "balcony", 5, None)
    assert audit.entries(opened).get(action="link.reset").details == {"owner": "O1"}
    assert owner.messages.get().kind == "reset"


def test_earlier_answers_count_unseen_until_they_are_replaced(opened, manager, owner, device):
    device.finish("1,073,100")
    first_receipt = last_receipt(owner)
    resets.reset_link(opened, manager, owner)
    fresh = started(owner)
    fresh.answer("balcony", "1,020,000")
    pages = fresh.text("summary/") + fresh.text("question/parking/")
    assert "20,000 " in pages.replace("</bdi>", "") and "73,100" not in pages
    theta = project_inputs(opened).answers[0].theta
    assert theta == {"balcony": 2, "parking": 7.31, "high_floor": 7.31}
    # Or a new receipt would tell whether the new answer equals the hidden one.
    assert 'id="receipt"' not in pages + fresh.post("summary/").text
    assert last_receipt(owner) == first_receipt
    assert last_receipt(owner) not in fresh.finish().text


def test_a_reset_is_no_way_to_the_result_behind_hidden_answers(opened, manager, owner, device):
    device.finish()
    resets.reset_link(opened, manager, owner)
    taken = started(owner)
    close_survey(opened, manager)
    assert {page_name(taken.get(page)) for page in ("", "summary/", "result/")} == {"needs_code"}


def test_after_the_close_nobody_picks_a_first_code_but_she_can_ask(opened, manager, owner):
    close_survey(opened, manager)
    device = Device(owner)
    assert page_name(device.give_code()) == "needs_code"
    assert not live_link(owner).has_code
    device.post("help/")
    assert "You asked for help" in device.post("help/").text
    assert audit.entries(opened).filter(action="code.requested").count() == 1


def test_after_the_close_only_an_admin_resets_and_her_code_opens_everything(
    opened, manager, admin, owner, device
):
    device.finish("1,073,100")
    close_survey(opened, manager)
    with pytest.raises(PermissionDenied):
        resets.reset_link(opened, manager, owner)
    code = resets.reset_link(opened, admin, owner)
    assert page_name(Device(owner).get()) == "enter_code"
    assert "73,100" in Device(owner).give_code(code).text
    assert not owner.messages.exclude(code="").exists()


def test_an_admin_gives_codes_to_exactly_those_who_need_one(
    opened, manager, admin, device, neighbour
):
    device.finish()
    early = started(neighbour)
    paper = OwnerAnswers(owner="O2", theta={"balcony": 7.31})
    enter_answers(opened, manager, [paper], source="paper")
    with pytest.raises(Refusal, match="own codes"):
        admin_codes.give_missing_codes(opened, admin)
    close_survey(opened, manager)
    assert needing_codes(opened) == ["O2", "O3", "O4"]
    with pytest.raises(PermissionDenied):
        admin_codes.give_missing_codes(opened, manager)

    codes = {link.owner.key: code for link, code in admin_codes.give_missing_codes(opened, admin)}
    assert needing_codes(opened) == []
    assert page_name(early.get("summary/")) == "enter_code"
    assert "73,100" in Device(neighbour).give_code(codes["O2"]).text
    assert page_name(device.get()) == "summary"


def test_one_who_is_reset_half_way_is_asked_to_finish(opened, manager, owner, neighbour, device):
    device.answer("balcony")
    started(neighbour).finish()
    for each in (owner, neighbour):
        resets.reset_link(opened, manager, each)
    for page in (Device(owner).text(), started(owner).text()):
        assert "please answer every question" in page and "only if you want" not in page
    assert "only if you want" in Device(neighbour).text()
    assert "Your earlier answers still count" in started(neighbour).text()


def test_the_overview_tells_of_an_owner_who_asks_for_help(opened, device, as_manager):
    assert "asked for help" not in as_manager.get(opened.get_absolute_url()).text
    device.post("help/")
    assert "1 owner has asked for help" in as_manager.get(opened.get_absolute_url()).text
