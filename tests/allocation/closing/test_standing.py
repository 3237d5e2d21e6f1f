"""Who has accepted, the majority, and reminders."""

from datetime import timedelta
from unittest import mock

import pytest
from django.urls import reverse
from django.utils import timezone

from allocation import tasks
from allocation.amendments import deciding
from allocation.closing.signatures import record_signature
from allocation.closing.standing import stance_of
from allocation.publishing.acceptances import accept_result
from allocation.publishing.objections import object_to_result
from projects.refusal import Refusal
from projects.setup.apartments import hand_over
from surveys.models import Message
from tests.allocation.amendments.steps import amend, propose
from tests.allocation.site.pages import words
from tests.api.client import Api


def days_later(days):
    return mock.patch("django.utils.timezone.now", return_value=timezone.now() + timedelta(days))


def notices(subject):
    return [m.owner.key for m in Message.objects.filter(subject__contains=subject)]


def test_a_manager_sees_who_stands_where_but_not_what_was_written(
    project, publication, manager, admin, as_manager
):
    api, (first, second, *_others) = Api(manager, project), project.owners.all()
    accept_result(first, 1)
    object_to_result(second, 1, "My mother cannot climb")
    api.post("closing/signatures/", {"owner": "O3", "publication": 1, "paper": "signed"})
    answers = [row["answer"] for row in api.all("closing/owners/")]
    assert answers == ["accepted", "objected", "signed", "silent"]
    assert notices("recorded in your name") == ["O3"]
    url = reverse("allocation:closing", args=[project.pk])
    page = words(as_manager.get(url))
    assert "2 of 4 apartments have accepted (50%). The project needs 3" in page
    assert "not reached" in page and "mother" not in page
    against = words(as_manager.get(url, {"group": "against"}))
    assert "Household 2" in against and "Household 1" not in against

    amend(project, manager, admin, "withdrawal", "O4")
    assert "The majority is reached" in words(as_manager.get(url))  # Two of three is two thirds.
    assert Api(admin, project).put("closing/majority/", {"majority": 67})["needed"] == 3
    Api(admin, project).put("closing/majority/", {"majority": 101}, expect=400)

    deciding.approve(project, admin, propose(project, manager, "compensation", "O1", 9).number, "A")
    assert stance_of(publication, first).state == "silent"
    accept_result(first, 1)
    assert api.get("closing/")["accepted"] == 2


def test_a_paper_counts_from_its_own_date(project, publication, manager):
    def record(dated, number=1, kind="signed"):
        record_signature(project, manager, owner, publication=number, kind=kind, dated=dated)
        return stance_of(publication, owner).state

    owner, today = project.owners.first(), timezone.localdate()
    for cause, dated, number in [
        ("must be between", today + timedelta(1), 1),
        ("must be between", today - timedelta(1), 1),
        ("not the one in force", today, 2),
    ]:
        with pytest.raises(Refusal, match=cause):
            record(dated, number)
    with days_later(2):
        object_to_result(owner, 1, "I take it back")
    with days_later(3):
        assert record(today) == "objected"
        assert record(timezone.localdate(), kind="refused") == "refused"


def test_silent_owners_are_reminded_once_before_the_last_day(project, publication, manager):
    project.objection_days = 14
    project.save()
    first, second, *_others = project.owners.all()
    accept_result(first, 1)
    object_to_result(second, 1, "No")
    for days, reminded in [(10, []), (11, ["O3", "O4"]), (12, ["O3", "O4"]), (15, ["O3", "O4"])]:
        with days_later(days):
            tasks.sweep()
        assert notices("not answered your result") == reminded
    api = Api(manager, project)
    assert api.post("closing/reminders/") == {"messages": 2}
    assert "reminded today" in api.post("closing/reminders/", expect=409)["message"]


def test_a_buyer_is_sent_her_link_once(project, publication, manager):
    apartment = project.old_apartments.first()
    hand_over(project, manager, apartment, owner="B", email="b@example.org", reason="Sold")
    tasks.sweep()
    tasks.sweep()
    assert notices("has passed to you") == ["B"]


def test_a_paper_from_before_her_purchase_is_refused_and_not_ignored(project, publication, manager):
    def record(dated):
        record_signature(project, manager, buyer, publication=1, kind="signed", dated=dated)

    yesterday = timezone.localdate()
    with days_later(1):
        hand_over(project, manager, project.old_apartments.first(), owner="B", reason="Sold")
        buyer = project.owners.get(key="B")
        with pytest.raises(Refusal, match="deals changed on"):
            record(yesterday)
        record(timezone.localdate())
        assert stance_of(publication, buyer).accepts
