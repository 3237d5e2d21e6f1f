import re

import pytest
from django.test import Client
from django.utils import timezone

from projects.history import audit
from projects.inputs import OwnerAnswers
from projects.models import NewApartment, Project
from surveys.access import guesses
from surveys.access.links import live_link
from surveys.answers.staff_entry import enter_answers
from surveys.lifecycle import close_survey
from surveys.models import Answer, LinkGuesses
from surveys.roster import progress
from tests.support.noise import without_noise
from tests.surveys.owners import Device, page_name, started, where

PAGES = [
    "",
    "about/",
    "summary/",
    "question/balcony/",
    "question/parking/?saved=balcony",
    "result/",
]


def everything(device):
    """All that she can fetch, without the form tokens, which differ each time."""
    pages = [device.text(page) for page in PAGES]
    return re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", "".join(pages))


def test_a_mail_scanners_visit_changes_nothing(opened, owner):
    logged = audit.entries(opened).count()
    for page in PAGES:
        assert Client().get(live_link(owner).path + page, follow=True).status_code == 200
    assert Client().head(live_link(owner).path).status_code == 200
    assert progress(opened).started == 0 and audit.entries(opened).count() == logged
    assert page_name(Device(owner).give_code()) == "question"


def test_the_link_without_the_code_shows_and_saves_nothing(device, owner):
    device.finish("1,073,100")
    assert "73,100" in everything(device)
    holder = Device(owner)
    holder.client.cookies["device"] = "é"
    assert not re.search(r"73,?100|7\.31", without_noise(everything(holder)))
    assert page_name(holder.answer("balcony", "1,010,000")) == "enter_code"
    assert Answer.objects.count() == 3


def test_a_neighbours_device_does_not_open_her_link(device, owner, neighbour):
    other = started(neighbour)
    other.path = device.path
    assert page_name(other.get("summary/")) == "enter_code"


def test_a_link_with_a_fresh_code_does_not_open_paper_answers(opened, manager, owner):
    paper = OwnerAnswers(owner="O1", theta={"balcony": 7.31})
    enter_answers(opened, manager, [paper], source="paper")
    pages = everything(started(owner))
    assert "Your earlier answers still count" in pages
    assert not re.search(r"73,?100|7\.31", without_noise(pages))
    assert owner.response.receipt not in pages


@pytest.mark.parametrize("closed", [False, True])
def test_nothing_she_can_fetch_holds_or_depends_on_others_answers_or_new_apartments(
    opened, manager, device, neighbour, closed
):
    device.answer("balcony", "1,290,000")
    device.answer("parking", "", direction="unknown")
    status = Project.Status.CLOSED if closed else Project.Status.OPEN
    Project.objects.update(status=status)
    before = everything(device)

    Project.objects.update(status=Project.Status.OPEN)
    started(neighbour).finish("1,073,100")
    opened.new_apartments.update(price=7_654_321, area=123.45)
    NewApartment.objects.create(
        project=opened,
        key="PLANTED",
        area=99,
        floor=40,
        rooms=6,
        price=1e7,
        characteristics={"balcony": True, "parking": True},
    )
    if closed:
        close_survey(opened, manager)
    after = everything(device)
    assert "290,000" in after and after == before
    assert not re.search(r"73,100|7,654,321|123\.45|PLANTED|Household 2", without_noise(after))


def test_guesses_at_links_are_limited_but_a_true_link_from_that_address_works(owner):
    client = Client()
    statuses = [client.get(f"/o/guess{n}/").status_code for n in range(guesses.FREE_GUESSES + 1)]
    assert statuses == [404] * guesses.FREE_GUESSES + [429]
    assert client.get(live_link(owner).path).status_code == 200
    assert client.get("/o/%00é/", REMOTE_ADDR="127.0.0.2").status_code == 404
    LinkGuesses.objects.update(since=timezone.now() - guesses.WINDOW)
    assert client.get("/o/guess/").status_code == 404
    guesses.forget_old_guesses()
    assert LinkGuesses.objects.count() == 1


def test_her_cookie_is_for_her_link_alone_and_can_be_forgotten(device):
    cookie = device.client.cookies["device"]
    assert (cookie["path"], cookie["httponly"], cookie["samesite"]) == (device.path, True, "Lax")
    assert "no-store" in device.get()["Cache-Control"]
    assert page_name(device.post("leave/")) == "enter_code"


def test_her_posts_need_a_form_token(owner):
    client = Client(enforce_csrf_checks=True)
    assert client.post(live_link(owner).path, {"code": "4827"}).status_code == 403


def test_after_publication_her_link_leads_to_her_result(opened, manager, device):
    close_survey(opened, manager)
    assert where(device.get()) == device.path + "summary/"
    Project.objects.update(published_at=timezone.now())
    assert device.client.get(device.path).url == device.path + "result/"


def test_her_language_is_kept_for_messages_only_once_she_has_given_the_code(owner):
    device = Device(owner)
    page = device.post("language/", language="he", next="https://example.org/")
    assert where(page) == device.path and '<html lang="he" dir="rtl">' in page.text
    assert 'lang="en">English</button>' in page.text
    owner.refresh_from_db()
    assert owner.preferred_language == "en"
    device.give_code()
    owner.refresh_from_db()
    assert owner.preferred_language == "he"
    assert '<html lang="he"' in Device(owner).text()
