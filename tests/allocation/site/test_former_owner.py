"""An owner whose last apartment is passed on after publication."""

import pytest
from django.urls import reverse

from allocation.publishing import objections
from projects.setup.apartments import hand_over
from surveys import tasks
from surveys.access.links import last_link
from surveys.access.resets import reset_link
from surveys.models import Message
from surveys.models.links import live_links
from tests.allocation import stages
from tests.allocation.site.pages import device_of, words
from tests.surveys.owners import Device


def pass_on(project, manager, key="O1", to="heir"):
    hand_over(project, manager, project.old_apartments.get(key=key), owner=to, reason="Sold")


@pytest.fixture
def objector(publication, closed):
    device = device_of(closed, "O1")
    device.post("result/", object="", publication=1, text="The floor is wrong")
    device.owner.messages.get(subject="Your objection was received").delete()
    return device


def test_she_is_told_of_a_later_reply_and_reads_it(
    objector, publication, closed, manager, as_admin, mailoutbox
):
    pass_on(closed, manager)
    url = reverse("allocation:objection", args=[closed.pk, publication.objections.get().pk])
    assert "Former owner" in as_admin.get(url).text
    as_admin.post(url, {"text": "It matches the deed"})
    tasks.send_mail(closed.pk)
    (mail,) = (mail for mail in mailoutbox if mail.to == ["o1@example.org"])
    assert "has a reply" in mail.subject and objector.path in mail.body
    page = words(objector.get())
    assert "The floor is wrong" in page and "It matches the deed" in page
    assert "no longer lists an apartment" in page and "You get apartment" not in page


def test_the_link_alone_does_not_tell_whether_she_objected(objector, closed, manager):
    other_phone, content = Device(objector.owner), Device(closed.owners.get(key="O2"))
    pass_on(closed, manager)
    pass_on(closed, manager, "O2")
    for page in ("", "result/", "summary/"):
        assert words(other_phone.get(page)) == words(content.get(page)).replace("d 2", "d 1")
    assert "floor is wrong" not in other_phone.give_code("9153").text
    assert "floor is wrong" in other_phone.give_code(stages.CODE).text
    assert "floor is wrong" not in other_phone.post("leave/").text


def test_her_link_opens_nothing_else_and_takes_no_word(objector, publication, closed, manager):
    pass_on(closed, manager)
    for page in ("summary/", "about/", "question/balcony/"):
        assert words(objector.get(page)) == words(objector.get())
    objector.post("result/", accept="", publication=1)
    objector.post("result/", object="", publication=1, text="And another thing")
    assert objector.post("help/").status_code == 200
    assert (publication.acceptances.count(), publication.objections.count()) == (0, 1)
    assert 'dir="rtl"' in objector.post("language/", language="he").text


def test_a_link_that_was_replaced_opens_no_reply(objector, publication, closed, manager, admin):
    code = reset_link(closed, admin, objector.owner)
    renewed = Device(objector.owner)
    pass_on(closed, manager)
    objections.reply_to_objection(publication.objections.get(), admin, "It matches the deed")
    assert objector.get().status_code == objector.get("result/").status_code == 410
    assert "It matches the deed" in renewed.give_code(code).text
    tasks.send_mail(closed.pk)
    sent = objector.owner.messages.filter(status="kept")
    assert [message.kind for message in sent] == [Message.Kind.RESET, Message.Kind.REPLY]


def test_the_admin_is_not_told_that_her_answers_count_or_her_link_was_reset(
    objector, closed, manager, as_admin
):
    pass_on(closed, manager)
    page = as_admin.get(reverse("surveys:owner_answers", args=[closed.pk, objector.owner.pk])).text
    assert "Former owner" in page and page.count("No longer counts") == 3
    assert "Link since reset" not in page and "worked out again" not in page


def test_the_heirs_page_leads_to_her_link(publication, closed, manager, as_manager):
    pass_on(closed, manager)
    for key, has_link in (("heir", True), ("O1", False)):
        ids = [closed.pk, closed.owners.get(key=key).pk]
        page = as_manager.get(reverse("projects:owner", args=ids)).text
        assert (reverse("surveys:response", args=ids) in page) == has_link


def test_an_admin_alone_replaces_her_link_and_the_new_one_opens_no_more(
    objector, closed, manager, as_manager, as_admin, mailoutbox
):
    pass_on(closed, manager)
    owner = objector.owner
    her_page = reverse("projects:owner", args=[closed.pk, owner.pk])
    url = reverse("surveys:reset", args=[closed.pk, owner.pk])
    assert url in as_admin.get(her_page).text and url not in as_manager.get(her_page).text
    assert as_manager.post(url).status_code == 403
    assert "floor is wrong" in objector.get().text

    (letter,) = as_admin.post(url, {"by_mail": "on"}).context["letters"]
    assert objector.get().status_code == 410
    objector.path = last_link(owner).path
    page = words(objector.give_code(letter.code))
    assert "The floor is wrong" in page and "You get apartment" not in page
    assert not live_links(closed).filter(owner=owner).exists()
    tasks.send_mail(closed.pk)
    hers = [mail.body for mail in mailoutbox if mail.to == ["o1@example.org"]]
    assert len(hers) == 2 and all(letter.url in body for body in hers)
    for text in (*hers, *letter.paragraphs):
        assert "opens only your objections" in text
        assert "your result" not in text.lower() and "still count" not in text
