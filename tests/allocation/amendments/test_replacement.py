"""A sale after publication, and a new result in place of the old."""

import pytest

from allocation.amendments import deciding
from allocation.amendments.deals import current_deals
from allocation.closing.standing import stance_of
from allocation.publishing import publish
from allocation.publishing.acceptances import accept_result, acceptances_of
from projects.refusal import Refusal
from projects.setup.apartments import hand_over, update_apartment
from surveys.access.resets import reset_link
from tests.allocation import stages
from tests.allocation.amendments.steps import agree, amend, deals, propose
from tests.allocation.site.pages import device_of, run_url, words
from tests.api.client import Api
from tests.surveys.owners import Device


def test_a_buyer_gets_the_deal_and_nothing_of_the_sellers(project, publication, manager, admin):
    before, seller, neighbour = deals(publication), *project.owners.all()[:2]
    for owner in (seller, neighbour):
        accept_result(owner, 1)
    sellers_page = words(device_of(project, "O1").get())
    buyer = hand_over(project, manager, seller.apartments.get(), owner="B", reason="Sold")
    assert (project.status, project.revision, deals(publication)) == ("published", 1, before)
    assert acceptances_of(publication).accepting == {neighbour.pk}
    bare = Device(buyer).get()
    code = reset_link(project, admin, buyer)
    new, payment = before["O1"]
    private = ("By your own answers", "better off", "It matches the receipt")
    assert all(word in sellers_page for word in private)
    for page in map(words, (bare, Device(buyer).give_code(code))):
        assert "O1 has passed to you" in page and new in page and f"{abs(payment):,}" in page
        assert not any(word in page for word in private)

    hand_over(project, manager, buyer.apartments.get(), owner="O2", reason="Sold on")
    assert [deal.old for deal in current_deals(publication, neighbour)] == ["O1", "O2"]
    assert stance_of(publication, neighbour).state == "silent"  # She has accepted only one.


def test_an_acceptance_stands_only_if_her_deal_is_the_same(
    project, publication, manager, admin, as_admin
):
    for owner in project.owners.exclude(key="O4"):
        accept_result(owner, 1)
    amend(project, manager, admin, "swap", "O1", 500, other="O2")
    left_open = agree(project, propose(project, manager, "withdrawal", "O4"))
    run = stages.submitted(project, manager)
    preview = Api(manager, project).get("runs/2/plans/min_disproportionality/replacement/")
    assert [each["old"] for each in preview.pop("differences")] == ["O1", "O2"]
    assert preview == {
        "moves": 2,
        "payments_changed": 2,
        "unchanged": 2,
        "acceptances_standing": 1,
        "acceptances_lapsing": 2,
        "amendments_lapsing": 1,
    }
    table = as_admin.get(run_url(run, "replacement_csv", "min_disproportionality")).text
    assert [line.split(",")[0] for line in table.splitlines()[1:]] == ["O1", "O2"]

    second = publish.publish_run(run, admin, "min_disproportionality", "Again")
    assert acceptances_of(second).accepting == {project.owners.get(key="O3").pk}
    assert "same deal. Your acceptance still stands" in words(device_of(project, "O3").get())
    page = words(device_of(project, "O1").get())
    before, after = (deals(each)["O1"][0] for each in (publication, second))
    assert f"Before New apartment {before}" in page and f"After New apartment {after}" in page
    with pytest.raises(Refusal, match="has been replaced"):
        deciding.approve(project, admin, left_open.number, "Agreed")


def test_an_apartment_that_shrank_is_not_the_same_deal(project, publication, manager, admin):
    for owner in project.owners.all():
        accept_result(owner, 1)
    before = deals(publication)
    shrunk = project.new_apartments.get(key=before["O2"][0])
    update_apartment(project, manager, shrunk, {"area": shrunk.area - 3}, reason="Remeasured")
    second = stages.published(project, manager, admin, reason="Remeasured")
    assert deals(second) == before
    states = [stance_of(second, owner).state for owner in project.owners.all()]
    assert states == ["carried_over", "silent", "carried_over", "carried_over"]
