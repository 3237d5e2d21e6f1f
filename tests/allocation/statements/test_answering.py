"""What she gets, pays and can do about it: on her page, in her letter and on paper."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from allocation.models import Objection
from allocation.publishing import objections
from config.i18n import dates
from projects.setup.apartments import hand_over
from projects.setup.terms import state_terms
from surveys.access.codes import set_code
from surveys.models import Message
from tests.allocation import stages
from tests.allocation.amendments.steps import amend, deals
from tests.allocation.site.pages import device_of, words
from tests.api.client import Api
from tests.surveys.access.test_invitations import STATED
from tests.surveys.owners import Device


@pytest.fixture
def publication(project, manager, admin):
    """O4 has not answered, and so has no code."""
    state_terms(project, manager, **STATED)
    return stages.published(stages.closed(project, manager, silent=["O4"]), manager, admin)


def receipts(subject):
    return list(Message.objects.filter(subject=subject).values_list("address", flat=True))


def test_page_and_letter_say_what_she_gets_pays_and_how_to_object(publication, project, as_manager):
    last_day = dates.day(timezone.localdate() + timedelta(days=21))
    letters = as_manager.get(reverse("allocation:result_letters", args=[project.pk]), {"q": "O4"})
    for key, response in [
        ("O1", device_of(project, "O1").get()),
        ("O4", Device(project.owners.get(key="O4")).get()),
        ("O4", letters),
    ]:
        page, (new, payment) = words(response), deals(publication)[key]
        assert f"You get apartment {new} " in page and f"{abs(payment):,}" in page
        whom = "From whom" if payment > 0 else "To whom"
        assert f"{whom} The trust account By when On delivery of the keys How By bank" in page
        assert f"The last day for objections is {last_day}" in page
        assert "sign it and give it to Made-up <Builders> Ltd" in page
        assert ("better off" in page) == (key == "O1")
    page = words(device_of(project, "O2").get())
    assert "What you gain Area (m²):" in page
    assert page.count("fair share By your own answers") == 1


def test_she_confirms_before_she_accepts_and_gets_a_receipt(publication, project):
    device = device_of(project, "O1")
    assert 'name="accept"' not in device.text()
    device.post("result/", object="", publication=1, text="Too dear")
    question = device.get("result/?accept")
    assert "you no longer count as objecting" in words(question)
    assert 'name="accept"' in question.text and not publication.acceptances.exists()
    for _ in range(2):
        device.post("result/", accept="", publication=1)
    assert receipts("You have accepted your result") == ["o1@example.org"]


def test_she_objects_with_no_code_and_her_link_never_shows_the_words(publication, project):
    device = Device(project.owners.get(key="O4"))
    page = words(device.post("result/", object="", publication=1, text="My knees"))
    assert "An objection in your name was received" in page and "My knees" not in page
    assert publication.objections.get().without_code
    assert receipts("Your objection was received") == ["o4@example.org"]
    for number in range(objections.MOST_UNANSWERED):
        page = words(device.post("result/", object="", publication=1, text=f"Filler {number}"))
    assert "Please wait for a reply" in page
    set_code(device.owner, stages.CODE)
    page = device_of(project, "O4").post("result/", object="", publication=1, text="Mine").text
    assert "My knees" in page and "Mine" in page


def test_staff_type_in_a_paper_objection(publication, project, manager, as_manager, as_admin):
    owner, today = project.owners.get(key="O4"), timezone.localdate()
    url = reverse("allocation:enter_objection", args=[project.pk])
    typed = {"owner": owner.pk, "text": "No stairs"}
    refused = as_manager.post(url, typed | {"received_on": today + timedelta(days=1)})
    assert "must lie between" in refused.text and "No stairs" in refused.text
    as_manager.post(url, typed | {"received_on": today})
    objection = publication.objections.get()
    page = words(as_admin.get(reverse("allocation:objection", args=[project.pk, objection.pk])))
    assert "typed this in from a paper" in page and "After the last day" not in page
    entered = Api(manager, project).post("objections/", {"owner_id": owner.pk, "text": "Again"})
    assert (entered["entered_by"], entered["is_late"]) == (manager.email, False)
    for days, is_late in [(21, False), (22, True)]:
        paper = Objection(publication=publication, received_on=today + timedelta(days=days))
        assert objections.is_late(paper) == is_late


def test_her_page_leads_with_her_deal_as_it_stands(publication, project, manager, admin):
    published = deals(publication)
    amend(project, manager, admin, "swap", "O1", other="O2")
    page = words(device_of(project, "O1").get())
    assert f"You get apartment {published['O2'][0]} " in page
    assert f"This is about apartment {published['O1'][0]} and its payment as they were" in page
    sold = project.old_apartments.get(key="O3")
    set_code(hand_over(project, manager, sold, owner="buyer", reason="Sold"), stages.CODE)
    page = words(device_of(project, "buyer").get())
    assert f"You get apartment {published['O3'][0]} " in page
    assert "Worth to you" not in page and "You said" not in page
