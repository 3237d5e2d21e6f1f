"""The either-or questions, her limit and her needs."""

import re
from html import unescape

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from surveys.access.resets import reset_link
from surveys.answers.conduct import answered_by_helpers, either_or_conduct, stated_limits
from surveys.answers.receipts import last_receipt, receipt
from surveys.answers.snapshot import asked_keys, project_inputs
from surveys.lifecycle import close_survey
from surveys.models import Need, Reply, StatedLimit
from tests.factories import open_tower
from tests.surveys.owners import CODE, Device, started, where


@pytest.fixture
def opened(manager):
    return open_tower(manager, owners=4)


def answer_all(device, amount="60,000"):
    for key in asked_keys(device.owner.project):
        page = device.post(f"question/{key}/", direction="more", amount=amount)
    return page


def pair_on(page):
    return unescape(re.search(r'name="pair" value="([^"]+)"', page.text)[1])


def choose(device, page, choice="first"):
    return device.post(where(page).removeprefix(device.path), pair=pair_on(page), choice=choice)


def shown(page):
    return " ".join(strip_tags(page.text.partition("<main")[2]).split())


def hers(project):
    return project_inputs(project).answers[0]


def test_the_whole_survey_is_covered_by_her_receipt(opened, owner, device):
    page = answer_all(device)
    for number in range(1, 17):
        assert f"Choice {number} of 16" in page.text
        page = choose(device, page, ("first", "second", "same")[number % 3])
    assert "Up to ₪90,000" in shown(page) and " checked" not in page.text
    page = device.post("limit/", kind_O1="amount", amount_O1="120k")
    assert "Saved. Your limit: Up to ₪120,000" in shown(page)
    assert "What we learned" in device.post("needs/").text
    device.post("summary/")
    assert (len(hers(opened).comparisons), hers(opened).limits) == (16, {"O1": 120_000})
    first = last_receipt(owner)
    assert first == receipt(opened, hers(opened))
    device.post("limit/", kind_O1="none", amount_O1="120,000")
    assert first != last_receipt(owner) == receipt(opened, hers(opened))
    assert [(each.owner, each.kind) for each in stated_limits(opened)] == [("O1", "none")]
    assert either_or_conduct(opened)["O1"].replies == 16


def test_a_double_tap_back_and_a_second_device_each_leave_one_reply_a_question(
    opened, owner, device
):
    first = answer_all(device)
    second = choose(device, first)
    assert shown(choose(device, first)) == shown(second) and Reply.objects.count() == 1
    other = started(owner)
    assert shown(other.get()) == shown(second)
    other.post("question/extra_floor/", direction="less", amount="300,000")
    choose(device, second, "second")
    assert shown(device.get("choice/2/")).replace("You chose this", "This one") == shown(second)
    choose(device, device.get("choice/1/"), "same")
    assert [each.choice for each in hers(opened).comparisons] == ["same", "second"]
    assert where(device.get("choice/9/")) == device.path + "choice/3/"


def test_her_choices_count_until_she_starts_afresh_and_a_stale_page_is_refused(opened, device):
    stale = choose(device, choose(device, answer_all(device)))
    again = device.get("choice/1/?series=2")
    assert len(hers(opened).comparisons) == 2
    choose(device, again, "second")
    assert "started again elsewhere" in choose(device, stale).text
    assert [each.choice for each in hers(opened).comparisons] == ["second"]


def test_only_a_question_that_she_was_asked_is_saved(opened, manager, device, neighbour):
    page, other = answer_all(device), started(neighbour)
    for who, pair, choice in [
        (device, "junk", "first"),
        (device, pair_on(page), "third"),
        (other, pair_on(page), "first"),
    ]:
        assert "was not saved" in who.post("choice/1/", pair=pair, choice=choice).text
    close_survey(opened, manager)
    assert "has closed, so this was not saved" in choose(device, page).text
    assert not Reply.objects.exists()


def test_her_pages_depend_on_no_neighbour_and_no_real_apartment(opened, device, neighbour):
    choose(device, answer_all(device))
    pages = ("question/extra_area/", "choice/2/", "limit/", "summary/")
    before = [shown(device.get(page)) for page in pages]
    other = started(neighbour)
    choose(other, answer_all(other, "500,000"))
    opened.new_apartments.update(price=9e6, floor=30, area=200)
    assert [shown(device.get(page)) for page in pages] == before


def test_a_new_link_shows_no_earlier_choice_limit_or_need(opened, manager, owner, device):
    choose(device, answer_all(device))
    device.post("limit/", amount_O1="77,700")
    device.post("needs/", other_need="A piano")
    reset_link(opened, manager, owner)
    fresh = Device(owner)
    assert "They still count" in fresh.text()
    fresh.give_code()
    pages = [fresh.text(page) for page in ("summary/", "choice/1/", "limit/", "needs/")]
    assert not re.search("77,700|piano|What we learned|You chose", "".join(pages))
    answer_all(fresh)
    assert "state your limit again" in fresh.post("summary/").text
    assert (len(hers(opened).comparisons), hers(opened).limits) == (1, {"O1": 77_700})
    fresh.post("limit/", kind_O1="default")
    fresh.post("summary/")
    assert (hers(opened).comparisons, hers(opened).limits) == ((), {})
    assert last_receipt(owner) == receipt(opened, hers(opened))


@pytest.mark.parametrize(
    ("kind", "typed"), [("", ""), ("amount", ""), ("amount", "-5"), ("", "a lot"), ("none", "500")]
)
def test_a_bad_limit_is_kept_on_the_page_and_not_saved(device, kind, typed):
    page = device.post("limit/", kind_O1=kind, amount_O1=typed).text
    assert "Not saved yet" in page and f'value="{typed}" aria-label' in page
    assert not StatedLimit.objects.exists()


def test_she_states_a_limit_for_each_apartment(opened, owner, device):
    opened.old_apartments.filter(key="O2").update(owner=owner, max_payment=10_000)
    device.post("limit/", amount_O1="0", kind_O2="none")
    assert hers(opened).limits == {"O1": 0, "O2": None}
    assert "you pay at most ₪10,000" in shown(device.get("summary/"))


def test_what_a_second_device_changed_is_shown_with_who_was_answering(opened, owner, device):
    device.post("question/extra_floor/", direction="more", amount="30,000")
    device.post("question/extra_floor/", direction="more", amount="60,000")
    assert "second device" not in device.text("summary/")
    son = Device(owner)
    son.post(code=CODE, who="helper")
    saved = son.post("question/extra_floor/", direction="same")
    for page in map(shown, (saved, device.get("summary/"), device.get("question/extra_floor/"))):
        assert re.search(r"second device .* for the owner\. Before that, .*₪60,000 more", page)
    assert answered_by_helpers(opened) == {"O1"}


def test_back_after_change_leads_to_the_summary(device):
    for page in ("question/extra_area/", "limit/", "needs/"):
        assert f'id="back" href="{device.path}summary/"' in device.text(f"{page}?then=summary")


def test_the_preview_goes_through_every_step_and_stores_nothing(as_manager, opened):
    def post(page, *args, **data):
        address = reverse(f"surveys:preview_{page}", args=[opened.pk, *args])
        return as_manager.post(address, data, follow=True)

    for key in asked_keys(opened):
        page = post("question", key, direction="same")
    assert "Choice 2 of 16" in post("choice", 1, pair=pair_on(page), choice="first").text
    post("limit", amount_Apartment="5,000")
    summary = shown(post("needs", needs="wheelchair"))
    assert all(text in summary for text in ("What we learned", "Up to ₪5,000", "a wheelchair"))
    assert not any(model.objects.exists() for model in (Reply, StatedLimit, Need))
