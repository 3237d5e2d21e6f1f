from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.test import Client

from allocation.computation.problem import pose
from allocation.rounds import lifecycle, staff_entry
from allocation.rounds.counting import inputs_with_rounds, replies_in
from projects.floor_plans.attaching import attach_floor_plan
from surveys.access.admin_codes import links_needing_codes
from surveys.access.owner_access import needs_admin_code
from tests.allocation.rounds import steps
from tests.projects.floor_plans.samples import PDF


@pytest.fixture
def visit(tower, link_of, device_of):
    """Look at an owner's page, or press one of its buttons."""

    def visit(owner, query="", **pressed):
        device, address = device_of(owner), f"{link_of(owner).path}shortlist/{query}"
        if not pressed:
            return device.get(address)
        form = {"apartment": owner, "pricing": tower.rounds.last().pricing_id}
        return device.post(address, form | pressed, follow=True)

    return visit


def shown(page):
    return [card.deal.key for card in page.context["cards"]]


def listed(page):
    return [deal.key for deal in page.context["showroom"].shortlist]


def test_she_builds_a_list_and_a_double_tap_changes_nothing(round, visit):
    a, b, c, d, e, f = round.pricing.prices
    for key in (a, b, b, c):
        visit("O2", add=key)
    for _tap in range(2):
        page = visit("O2", move=f"2:{c}")
    assert listed(page) == [a, c, b] and round.shortlists.count() == 4
    assert page.context["receipt"] in round.project.owners.get(key="O2").messages.last().text
    visit("O2", add=d)
    visit("O2", add=e)
    assert "five apartments at most" in visit("O2", add=f).text
    assert listed(visit("O2", remove=a)) == [c, b, d, e]


def test_a_bad_change_is_named_and_not_saved(round, tower, visit):
    spare = tower.new_apartments.exclude(key__in=round.pricing.prices).get().key
    for pressed, cause in [
        ({"add": spare}, "not on offer"),
        ({"add": "<b>"}, "&lt;b&gt; is not on offer"),
        ({"add": "N\0"}, "Nothing was saved"),
        ({"move": "up"}, "Nothing was saved"),
        ({"add": "N1", "apartment": "O3"}, "no longer yours"),
        ({"limit": "-5"}, "zero or more"),
        ({"limit": ""}, "It can be 0"),
    ]:
        assert cause in visit("O2", **pressed).text
    assert not round.shortlists.exists()


def test_the_order_is_the_solvers_and_last_rounds_list_moves_it(round, tower, manager, visit):
    order = shown(visit("O2"))
    visit("O2", add=order[-1])
    assert shown(visit("O2")) == order
    lifecycle.close_round(round, manager)
    assert "The round has closed, so this was not saved" in visit("O2", add=order[0]).text
    second = steps.opened(tower, manager)

    problem = pose(inputs_with_rounds(tower), tower.rules, tower.seed)
    values = dict(zip(problem.new_ids, problem.new[problem.old_ids.index("O2")], strict=True))
    prices = second.pricing.prices
    page = visit("O2")
    assert shown(page) == sorted(prices, key=lambda key: float(prices[key]) - values[key])
    moves = [abs(Decimal(prices[key]) - Decimal(round.pricing.prices[key])) for key in prices]
    assert max(moves) > 0 and f"₪{max(moves):,.0f}" in page.text
    assert listed(visit("O2", again="", choice=order[-1])) == [order[-1]]


def test_filters_and_her_limit(round, tower, visit):
    credit = Decimal(round.pricing.credits["O1"])
    bills = {key: Decimal(price) - credit for key, price in round.pricing.prices.items()}
    limit = sorted(bills.values())[-2]
    assert limit > 0 and visit("O1").context["showroom"].limit == (50_000, "own")
    visit("O1", limit=f"{limit:,}")
    assert set(shown(visit("O1", "?most=limit"))) == set(bills) - {max(bills, key=bills.get)}
    south = tower.new_apartments.filter(floor__gte=2, characteristics__faces_south=True)
    expected = set(south.values_list("key", flat=True)) & bills.keys()
    assert set(shown(visit("O1", "?direction=faces_south&floor_from=2"))) == expected
    assert shown(visit("O1", "?order=payment&rooms=x&most=y")) == sorted(bills, key=bills.get)
    assert visit("O1", limit="", no_limit="").context["showroom"].limit == (None, "own")


def test_promises_mark_what_she_cannot_take_and_she_lists_for_each_apartment(tower, manager, visit):
    tower.old_apartments.filter(key="O3").update(pinned="N1")
    tower.old_apartments.filter(key="O6").update(owner=tower.owners.get(key="O2"))
    round = steps.opened(tower, manager)
    assert "A promise to an owner rules out apartment N1" in visit("O2", add="N1").text
    deals = visit("O2").context["showroom"].deals
    assert [deal.key for deal in deals if not deal.may_take] == ["N1"] == [deals[-1].key]
    a, b = (deal.key for deal in deals[:2])
    for apartment, key in [("O2", a), ("O6", a), ("O6", b)]:
        page = visit("O2", apartment=apartment, add=key)
    prices, credits = round.pricing.prices, round.pricing.credits
    total = sum(map(Decimal, [credits["O2"], credits["O6"]])) - Decimal(prices[a])
    assert page.context["total_payment"] == total - Decimal(prices[b])
    assert {old: s.choices for old, s in replies_in(round).lists.items()} == {
        "O2": [a],
        "O6": [a, b],
    }


def test_a_newcomer_picks_a_code_and_sees_nothing_that_staff_typed_in(
    round, tower, manager, link_of
):
    keys, link, device = list(round.pricing.prices), link_of("O6"), Client()
    typed = staff_entry.Entry(apartment="O6", choices=keys[:2], states_limit=True, limit=123_456.0)
    staff_entry.enter_shortlists(round, manager, [typed], source="paper")
    assert device.get(f"{link.path}shortlist/", follow=True).request["PATH_INFO"].endswith("round/")
    page = device.post(f"{link.path}round/", {"code": "4827"}, follow=True)
    showroom = page.context["showroom"]
    assert showroom.hides_list and not showroom.shortlist and not showroom.given.is_personal
    assert "123,456" not in page.text and not any(deal.is_above_limit for deal in showroom.deals)
    assert not page.context["receipt"]
    link.refresh_from_db()
    assert link.has_code and needs_admin_code(link) and list(links_needing_codes(tower)) == [link]


def test_nobody_picks_a_code_between_rounds(round, manager, link_of, client):
    lifecycle.close_round(round, manager)
    client.post(f"{link_of('O6').path}round/", {"code": "4827"})
    assert not link_of("O6").has_code


def test_a_floor_plan_needs_her_code_an_unsealed_project_and_an_offered_apartment(
    tower, manager, link_of, device_of, client
):
    tower.new_apartments.update(apartment_type="A")
    tower.new_apartments.filter(key="N7").update(reserved=True)
    attach_floor_plan(tower, manager, ContentFile(PDF), apartment_type="A")
    offered, reserved = (
        f"{link_of('O1').path}floor-plan/{tower.new_apartments.get(key=key).pk}/"
        for key in ("N1", "N7")
    )
    device = device_of("O1")
    assert device.get(offered).status_code == 404
    steps.opened(tower, manager)
    assert device.get(offered).content == PDF
    assert device.get(reserved).status_code == client.get(offered).status_code == 404
    pk = tower.new_apartments.get(key="N1").pk
    assert offered in device.get(f"{link_of('O1').path}shortlist/compare/?new={pk}&new=x").text
