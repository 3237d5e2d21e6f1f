import json
from dataclasses import replace
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from allocation import tasks
from allocation.computation import compute
from allocation.models import Pricing, Round
from allocation.publishing import publish, review
from allocation.rounds import lifecycle, staff_entry
from allocation.rounds.counting import inputs_with_rounds
from allocation.rounds.evidence import round_evidence
from allocation.rounds.owner import saving
from allocation.runs.bundles import bundle_bytes
from allocation.runs.launch import launch_run
from projects.history.corrections import changing
from projects.inputs import OwnerAnswers
from projects.refusal import Refusal
from projects.setup.apartments import hand_over
from surveys.access.links import live_link
from surveys.answers.staff_entry import enter_answers
from surveys.lifecycle import reopen_survey
from surveys.mail.composing import chat_text
from surveys.models import Message
from tests import factories
from tests.allocation import stages
from tests.allocation.rounds import steps


def waiting_mail(subject):
    messages = Message.objects.filter(subject__contains=subject, status="waiting")
    return sorted(messages.values_list("owner__key", flat=True))


def correct_area(project, manager, key, area=111):
    with changing(project, manager, "apartment.edited", reason="Measured again"):
        project.new_apartments.filter(key=key).update(area=area)


def test_the_first_round_unseals_the_apartments_once_it_has_prices(tower, manager, admin):
    lifecycle.open_round(tower, manager, steps.next_week())
    assert not tower.unsealed_at and not waiting_mail("Round 1")
    round = steps.solve(tower)
    assert round.takes_lists and len(waiting_mail("Round 1")) == 6
    assert "Put up to five in order" in chat_text(live_link(tower.owners.first()))
    plan = compute(inputs_with_rounds(tower), tower.rules, tower.seed).result["plans"]["price_list"]
    assert round.pricing.prices == plan["prices"]
    assert round.pricing.credits == {row["old"]: row["credit"] for row in plan["rows"]}

    with pytest.raises(Refusal, match="cannot be reopened"):
        reopen_survey(tower, manager, "More time")
    with pytest.raises(Refusal, match="Round 1 has not closed"):
        launch_run(tower, manager)
    with pytest.raises(Refusal, match="Round 1 has not closed"):
        lifecycle.open_round(tower, manager, steps.next_week())
    with pytest.raises(Refusal, match="cannot be withdrawn"):
        lifecycle.withdraw_round(round, manager)
    late = [OwnerAnswers(owner="O6", theta={"extra_floor": 5.0})]
    with pytest.raises(PermissionDenied, match="only an admin"):
        enter_answers(tower, manager, late, source="paper", reason="Late")
    enter_answers(tower, admin, late, source="paper", reason="Late")
    hand_over(tower, manager, tower.old_apartments.get(key="O5"), owner="heir", reason="Sold")
    assert Round.objects.get().takes_lists and tower.pricings.count() == 1


def test_a_round_needs_a_price_list_a_closed_survey_and_a_deadline(tower, manager):
    with pytest.raises(Refusal, match="in the future"):
        lifecycle.open_round(tower, manager, timezone.now())
    for way, cause in [("sealed", "sealed survey has none"), ("price_list", "Close the survey")]:
        with pytest.raises(Refusal, match=cause):
            lifecycle.open_round(factories.open_tower(manager, way), manager, steps.next_week())


def test_reopening_the_survey_withdraws_a_round_that_nobody_has_seen(tower, manager):
    lifecycle.open_round(tower, manager, steps.next_week())
    reopen_survey(tower, manager, "More time")
    assert steps.solve(tower) is None and not tower.unsealed_at


def test_the_deadline_holds_to_the_second_and_the_sweep_closes_the_round(round, link_of, manager):
    first, *_others = round.pricing.prices
    steps.listed(link_of("O1"), first)
    assert [staff_entry.remind(round, manager) for _click in range(2)] == [5, 0]
    Round.objects.update(closes_at=timezone.now())
    with pytest.raises(Refusal, match="round has closed"):
        steps.listed(link_of("O2"), first)
    tasks.sweep()
    assert Round.objects.get().is_closed and not waiting_mail("still empty")
    assert waiting_mail("is saved") == ["O1"]
    queued = json.loads(Pricing.objects.get(status="queued").inputs_json)
    assert queued["rounds"][0]["shortlists"] == {"O1": [first]}


def test_prices_that_a_dead_worker_left_are_queued_again(tower, manager):
    lifecycle.open_round(tower, manager, steps.next_week())
    past = timezone.now() - timedelta(seconds=1)
    Pricing.objects.update(status="running", attempts=1, started_at=past, lease_ends_at=past)
    tasks.sweep()
    assert steps.solve(tower).takes_lists and Pricing.objects.get().attempts == 2


def test_a_correction_reopens_the_round_at_new_prices(round, tower, manager, link_of, device_of):
    first, second, *_others = round.pricing.prices
    link = link_of("O1")
    steps.listed(link, first, second)
    saving.save_limit(link, "O1", 900_000.0)
    correct_area(tower, manager, first)
    with pytest.raises(Refusal, match="being worked out again"):
        steps.listed(link, second)
    with pytest.raises(Refusal, match="not open"):
        lifecycle.close_round(round, manager)

    seen = round.earlier_pricing_id
    Round.objects.update(closes_at=timezone.now() + timedelta(hours=9))
    Round.objects.update(asked_at=timezone.now() - timedelta(days=7))
    reopened = steps.solve(tower)
    assert reopened.closes_at > timezone.now() + timedelta(days=2)
    assert len(waiting_mail("prices have changed")) == 6 and not waiting_mail("Round 1")
    with pytest.raises(Refusal, match="prices have changed"):
        saving.edit_list(link, "O1", seen, saving.adding(second))
    showroom = device_of("O1").get(link.path, follow=True).context["showroom"]
    assert not showroom.shortlist and [d.key for d in showroom.earlier_list] == [first, second]
    lifecycle.close_round(reopened, manager)
    (counted,) = inputs_with_rounds(tower).rounds
    assert (counted.shortlists, counted.limits) == ({}, {"O1": 900_000.0})


def test_a_correction_that_leaves_no_plan_says_why_until_it_is_mended(
    round, tower, manager, as_manager
):
    with changing(tower, manager, "apartment.edited", reason="A slip"):
        tower.old_apartments.filter(key="O2").update(appraised_value=None)
    page = as_manager.get(tower.get_absolute_url()).text
    assert "waiting for its prices" in page and "appraised value" in page
    with changing(tower, manager, "apartment.edited", reason="Mended"):
        tower.old_apartments.filter(key="O2").update(appraised_value=1_700_000)
    assert steps.solve(tower).takes_lists


def test_a_run_holds_its_rounds_and_another_number_of_them_needs_a_reason(
    tower, manager, admin, link_of
):
    trial = stages.finished(tower, manager)
    round = steps.opened(tower, manager)
    trial.project.refresh_from_db()
    assert trial.is_stale
    keys = list(round.pricing.prices)
    steps.listed(link_of("O2"), *keys[:5])
    typed = staff_entry.Entry(apartment="O3", choices=keys[:1], states_limit=True, limit=0.0)
    staff_entry.enter_shortlists(round, manager, [typed], source="paper")
    lifecycle.close_round(round, manager)
    with pytest.raises(Refusal, match="needs a price list"):
        rules = replace(tower.rules, binding_plan="min_envy", price_list=False, rounds=0)
        launch_run(tower, manager, rules=rules)

    run = stages.finished(tower, manager)
    (held,) = json.loads(bundle_bytes(run))["inputs"]["rounds"]
    assert held["prices"] == {key: float(price) for key, price in round.pricing.prices.items()}
    assert (held["shortlists"], held["limits"]) == ({"O2": keys[:5], "O3": keys[:1]}, {"O3": 0})
    (record,) = round_evidence(run).rounds
    assert record.skipped == ["O1", "O4", "O5", "O6"]
    assert record.entered_by == {manager.email: ["O3"]}

    review.submit_run(run, manager)
    with stages.no_heartbeat:
        tasks.make_analysis(run.analyses.get(kind="proofs").pk)
    with pytest.raises(Refusal, match="departs from the announced rules"):
        publish.publish_run(run, admin, "price_list")
    publication = publish.publish_run(run, admin, "price_list", "One round was enough.")
    (departure,) = publish.departures(publication)
    assert "in 1 round." in departure and "in 2 rounds." in departure
    with pytest.raises(Refusal, match="no more rounds"):
        lifecycle.open_round(tower, manager, steps.next_week())


def test_a_round_beyond_those_announced_needs_a_reason(tower, manager, link_of, device_of):
    for _announced in range(2):
        steps.held(tower, manager)
    with pytest.raises(Refusal, match="was not announced"):
        lifecycle.open_round(tower, manager, steps.next_week(), " ")
    steps.opened(tower, manager, "Prices still moved.")
    page = device_of("O1").get(link_of("O1").path, follow=True).text
    assert "Extra round 3" in page and "Prices still moved." in page
