"""What lets an owner trust her invitation, and the terms behind it."""

import pytest
from django.test import Client
from django.urls import reverse

from projects.history import audit
from surveys.access.letters import letter
from surveys.access.links import live_link
from surveys.mail.composing import chat_text, compose
from surveys.mail.invitations import invite
from surveys.models import Message
from tests.api.client import Api
from tests.surveys.owners import Device

STATED = {
    "organiser": "Made-up <Builders> Ltd",
    "address": "5 Sample Street",
    "phone": "03-555 0100",
    "payment_to": "The trust account",
    "payment_due": "On delivery of the keys",
    "payment_method": "By bank transfer",
    "objection_days": 21,
}


def test_every_invitation_says_who_is_asking_and_until_when(project, manager, as_manager, settings):
    settings.TIME_ZONE = "UTC"
    closes_at = f"{project.created_at.year + 1}-03-04T18:00"
    as_manager.post(reverse("surveys:open", args=[project.pk]), STATED | {"closes_at": closes_at})
    project.refresh_from_db()
    invite(project, manager)
    link = live_link(project.owners.get(key="O1"))
    mail = compose(Message.objects.get(owner=link.owner))
    first_page = Device(link.owner).text()
    for text in (mail.body, chat_text(link), " ".join(letter(link).paragraphs), first_page):
        for fact in ("Builders", "5 Sample Street", "03-555 0100", ", 18:00"):
            assert fact in text
    assert "<Builders>" not in first_page + mail.alternatives[0][0]
    assert "The trust account" in first_page and "21 days to object" in first_page


def test_a_project_with_a_way_opens_on_the_page_only_with_its_terms(project, as_manager):
    project.way = "sealed"
    project.save()
    url = reverse("surveys:open", args=[project.pk])
    page = as_manager.post(url, STATED | {"payment_to": "", "phone": "soon"})
    assert page.context["terms_form"].errors.keys() == {"payment_to", "phone"}
    assert "5 Sample Street" in page.text
    project.refresh_from_db()
    assert project.is_draft


def test_after_opening_only_an_admin_changes_where_the_money_goes(project, manager, admin):
    api = Api(manager, project)
    assert api.patch("terms/", STATED) == STATED
    api.post("survey/open/", {})
    api.patch("terms/", {"payment_to": "The manager's cousin"}, expect=409)
    assert api.patch("terms/", {"phone": "*2700"}) == STATED | {"phone": "*2700"}
    Api(admin, project).patch("terms/", {"payment_to": "Another account"})
    change = audit.entries(project).first().details["changes"]
    assert change == {"payment_to": {"from": "The trust account", "to": "Another account"}}


@pytest.mark.parametrize("ending", ["/)", "/).", ")", ".", "/\u200f", "\u200e", "/%20", "/*", ""])
def test_a_link_that_a_chat_app_changed_opens(ending, db):
    secret = "abcdefghjkmnpqrstuvwxyz234"
    for typed in (secret, secret.upper()):
        assert Client().get(f"/o/{typed}{ending}")["Location"] == f"/o/{secret}/"
