"""A published deal that passes to its next owner."""

from allocation.closing.reminders import welcome_next_owners
from allocation.closing.standing import stance_of
from allocation.personal_data import export_owner_data
from allocation.publishing.acceptances import accept_result
from allocation.publishing.evidence.gathering import Evidence
from projects.setup.apartments import hand_over
from surveys.answers.need_decisions import enter_need
from surveys.mail.composing import compose, still_needed
from tests.allocation.amendments.steps import deals
from tests.api.client import Api


def sell(project, manager):
    apartment = project.old_apartments.get(key="O1")
    return hand_over(project, manager, apartment, owner="B", email="b@example.org", reason="Sold")


def test_the_earlier_owner_is_told_once(project, publication, manager):
    sell(project, manager)
    welcome_next_owners()
    welcome_next_owners()
    message = project.owners.get(key="O1").messages.get(kind="notice")
    assert still_needed(message)
    assert "has passed to another owner" in compose(message).subject


def test_the_buyers_export_holds_her_deal(project, publication, manager, admin):
    new, payment = deals(publication)["O1"]
    data = export_owner_data(sell(project, manager), admin)
    assert data["deals"] == [{"old": "O1", "new": new, "payment": str(payment)}]
    assert data["results"] == data["answers"] == data["statements"] == []


def test_a_file_that_names_another_owner_is_on_record_as_a_sale(project, publication, manager):
    api, buyer = Api(manager, project), project.owners.get(key="O2")
    accept_result(buyer, 1)
    preview = api.upload("old", "id,owner,area,floor,rooms,price\nO1,O2,65,1,3,1600000\n")
    api.confirm(preview, reason="Sold")
    assert not stance_of(publication, buyer).accepts
    sales = project.hand_overs.values_list("apartment", "from_owner__key", "to_owner__key")
    assert list(sales) == [("O1", "O1", "O2")]


def test_the_review_forgets_a_need_whose_owner_has_left(project, publication, manager):
    for owner in project.owners.filter(key__in=["O1", "O2"]):
        enter_need(project, manager, owner, "no_stairs")
    sell(project, manager)
    assert Evidence(publication.run).undecided_needs == ["O2"]
