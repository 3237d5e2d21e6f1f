"""Each kind of amendment, who must agree to it, and why one is refused."""

from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from allocation.amendments import deciding, proposing
from allocation.amendments.deals import as_published, holdings
from allocation.amendments.ledger import ledger_of
from allocation.amendments.suggestions import suggested_amount
from allocation.amendments.terms import Terms
from allocation.runs import bundles
from projects.history import audit
from projects.refusal import Refusal
from projects.setup.apartments import hand_over
from tests import factories
from tests.allocation import stages
from tests.allocation.amendments.steps import agree, amend, deals, propose, spare
from tests.allocation.site.pages import device_of, words
from tests.api.client import Api
from tests.conftest import signed_in
from tests.surveys.owners import started


def test_each_kind_changes_its_own_deals_and_no_others(project, publication, manager, admin):
    expected, free = deals(publication), spare(publication)
    (n1, p1), (n2, p2), (n3, p3), (n4, p4) = expected.values()
    steps = [
        ("swap", "O1", "-1000.01", {"other": "O2"}),
        ("move", "O3", "-70000", {"new": free}),
        ("compensation", "O1", "250.50", {"area": 80.5}),
        ("withdrawal", "O4", "0", {}),
    ]
    outcomes = [
        {"O1": (n2, p1 - Decimal("1000.01")), "O2": (n1, p2 + Decimal("1000.01"))},
        {"O3": (free, p3 - 70000)},
        {"O1": (n2, p1 - Decimal("749.51"))},
        {"O4": (None, 0)},
    ]
    for (kind, old, amount, terms), outcome in zip(steps, outcomes, strict=True):
        amend(project, manager, admin, kind, old, amount, **terms)
        expected |= outcome
        assert deals(publication) == expected
    ledger, held = ledger_of(publication), holdings(publication)
    assert (ledger.total, ledger.developer) == (0, 70000 - Decimal("250.50") + p4)
    assert held.taken_over == {n4} and n3 in [each.id for each in held.spare]
    assert held.deals["O1"].apartment.area == 80.5
    assert bundles.bundle_hash(publication.run) == publication.bundle_hash
    assert audit.entries(project).filter(action="amendment.approved").count() == 4


def test_bad_terms_name_their_cause_and_change_nothing(project, publication, manager, admin):
    before = deals(publication)
    amend(project, manager, admin, "withdrawal", "O4")
    logged = audit.entries(project).count()
    for cause, kind, old, amount, terms in [
        ("two different", "swap", "O1", 0, {"other": "O1"}),
        ("no old apartment “O9”", "swap", "O1", 0, {"other": "O9"}),
        ("O4 has withdrawn", "swap", "O1", 0, {"other": "O4"}),
        ("names a second", "swap", "O1", 0, {}),
        ("already in a deal", "move", "O1", 0, {"new": before["O2"][0]}),
        ("is the developer's", "move", "O1", 0, {"new": before["O4"][0]}),
        ("no new apartment “N99”", "move", "O1", 0, {"new": "N99"}),
        ("above zero", "compensation", "O1", 0, {}),
        ("more decimals", "compensation", "O1", "1.005", {}),
        ("too large", "compensation", "O1", "1e999999999", {}),
        ("between 1 and", "compensation", "O1", 5, {"area": float("nan")}),
        ("Only a compensation", "withdrawal", "O1", 0, {"area": 50}),
        ("made to pay", "withdrawal", "O1", -1, {}),
    ]:
        with pytest.raises(Refusal, match=cause):
            propose(project, manager, kind, old, amount, **terms)
    assert audit.entries(project).count() == logged and publication.amendments.count() == 1


def test_a_swap_waits_for_both_present_owners_and_another_admin(
    project, publication, manager, admin
):
    def refused(cause, actor=admin, reason="Agreed"):
        with pytest.raises(Refusal, match=cause):
            deciding.approve(project, actor, 1, reason)
        assert deals(publication) == before

    before, (first, second) = deals(publication), project.owners.all()[:2]
    assert propose(project, admin, "swap", "O1", other="O2").number == 1
    assert propose(project, admin, "swap", "O1", other="O2").number == 1
    proposing.answer_amendment(first, 1, agrees=True)
    refused("not agreed yet: Household 2")
    proposing.answer_amendment(second, 1, agrees=False)
    refused("declined: Household 2")
    with pytest.raises(Refusal, match="answered online"):
        proposing.record_consent(project, manager, 1, second, agrees=True)
    with pytest.raises(Refusal, match="does not touch"):
        proposing.answer_amendment(project.owners.get(key="O3"), 1, agrees=True)
    proposing.answer_amendment(second, 1, agrees=True)
    buyer = hand_over(project, manager, second.apartments.get(), owner="B", reason="Sold")
    refused("not agreed yet: B")
    proposing.record_consent(project, manager, 1, buyer, agrees=True)
    refused("another admin")
    other_admin = factories.make_user("second@example.org", role="admin")
    refused("Give a reason", other_admin, " ")
    with pytest.raises(PermissionDenied):
        deciding.approve(project, manager, 1, "Agreed")
    deciding.approve(project, other_admin, 1, "Agreed")
    with pytest.raises(Refusal, match="no longer open"):
        proposing.answer_amendment(first, 1, agrees=False)
    with pytest.raises(Refusal, match="already been decided"):
        deciding.cancel(project, manager, 1, "Too late")


def test_a_proposal_lapses_once_its_deal_or_its_apartment_has_changed(
    project, publication, manager, admin
):
    free = spare(publication)
    same_deal = agree(project, propose(project, manager, "withdrawal", "O1"))
    same_apartment = agree(project, propose(project, manager, "move", "O2", new=free))
    unrelated = agree(project, propose(project, manager, "swap", "O3", other="O4"))
    home = deals(publication)["O1"][0]
    amend(project, manager, admin, "move", "O1", new=free)
    amend(project, manager, admin, "move", "O1", new=home)  # Moving back revives nothing.
    for amendment in (same_deal, same_apartment):
        with pytest.raises(Refusal, match="Amendment 4 has since changed"):
            deciding.approve(project, admin, amendment.number, "Agreed")
    deciding.approve(project, admin, unrelated.number, "Agreed")


def test_a_compensation_needs_her_consent_only_if_it_breaks_a_promise(project, manager, admin):
    project.old_apartments.filter(key="O1").update(min_added_area=20)  # She has 65 m².
    publication = stages.published(stages.closed(project, manager), manager, admin)
    new = as_published(publication).deals["O1"].apartment
    terms = Terms(kind="compensation", old="O1", area=85)
    assert suggested_amount(publication, terms) == round(
        Decimal(new.price * (new.area - 85) / new.area), 2
    )
    deciding.approve(
        project, admin, propose(project, manager, "compensation", "O1", 9, area=85).number, "A"
    )
    assert suggested_amount(publication, terms) is None
    propose(project, manager, "compensation", "O1", 9, area=84.9)
    with pytest.raises(Refusal, match="not agreed yet"):
        deciding.approve(project, admin, 2, "Smaller still")
    assert "promised to you: The promised area" in words(
        device_of(project, "O1").get("amendments/2/")
    )
    assert device_of(project, "O2").get("amendments/2/").status_code == 404


def test_only_she_and_an_admin_learn_that_it_is_above_her_own_limit(manager, admin):
    project = factories.closed_tower(manager, way="sealed", owners=3, spare=1)
    publication = stages.published(project, manager, admin)
    at_her_limit = -50_000 - deals(publication)["O1"][1]
    for number, amount, is_above in ((1, at_her_limit, False), (2, at_her_limit - 1, True)):
        url = propose(project, manager, "move", "O1", amount, new=spare(publication))
        url = url.get_absolute_url()
        her_page = started(project.owners.get(key="O1")).text(f"amendments/{number}/")
        assert ("more than your limit" in her_page) == is_above
        assert ("above this owner" in signed_in(admin).get(url).text) == is_above
        assert "above this owner" not in signed_in(manager).get(url).text
        for user, told in ((manager, None), (admin, is_above)):
            reply = Api(user, project).get(f"amendments/{number}/")
            assert (reply["parties"][0]["over_limit"], reply["status"]) == (told, "waiting")


def test_a_price_list_prices_a_swap_and_a_move(manager, admin):
    project = factories.closed_tower(manager, way="price_list", owners=3, spare=1)
    publication = stages.published(project, manager, admin, "price_list", "No rounds were held")
    prices = publication.run.outcome.result["plans"]["price_list"]["prices"]
    hers, theirs = (Decimal(prices[deals(publication)[old][0]]) for old in ("O1", "O2"))
    api, (free,) = Api(manager, project), holdings(publication).spare
    swap = api.post("amendments/suggestion/", {"kind": "swap", "old": "O1", "other": "O2"})
    move = api.post("amendments/suggestion/", {"kind": "move", "old": "O1", "new": free.id})
    assert Decimal(swap["amount"]) == hers - theirs != 0
    assert hers - Decimal(move["amount"]) >= free.price
