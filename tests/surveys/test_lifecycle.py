from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from projects.history import audit
from projects.history.corrections import changing
from projects.models import Owner, Project
from projects.refusal import Refusal
from projects.setup.apartments import hand_over
from projects.setup.rule_changes import change_rules
from surveys import lifecycle, tasks
from surveys.access.links import link_path
from surveys.models.links import live_links
from surveys.roster import progress
from tests.surveys.owners import Device

HOUR = timedelta(hours=1)


def test_opening_fixes_a_seed_logs_a_fingerprint_and_makes_links(opened):
    details = audit.entries(opened).get(action="survey.opened").details
    secrets = {link.secret for link in live_links(opened)}
    assert opened.is_open and len(opened.seed) == 64
    assert details["seed_hash"] == opened.seed_hash and opened.seed not in str(details)
    assert details["fingerprint"] == lifecycle.fingerprint(opened)
    assert len(secrets) == 4 and {len(secret) for secret in secrets} == {26}


@pytest.mark.parametrize(
    "change",
    [
        lambda project: project.new_apartments.filter(key="N1").update(area=1),
        lambda project: project.owners.filter(key="O1").update(key="someone else"),
        lambda project: project.characteristics.update(texts={"en": {"question": "Other words"}}),
        lambda project: project.announced_rules.update(bound=3),
    ],
)
def test_the_fingerprint_covers_apartments_roster_questions_and_rules(opened, change):
    change(opened)
    assert lifecycle.fingerprint(opened) != opened.survey.fingerprint


def test_a_project_that_is_not_ready_stays_a_draft(project, manager):
    project.new_apartments.filter(key="N1").delete()
    with pytest.raises(Refusal, match=r"(?s)cannot open yet.*new apartments"):
        lifecycle.open_survey(project, manager)
    assert project.is_draft and not live_links(project).exists()


def test_a_stale_page_cannot_open_twice_and_change_the_seed(project, manager):
    stale = Project.objects.get(pk=project.pk)
    lifecycle.open_survey(project, manager)
    with pytest.raises(Refusal, match="already"):
        lifecycle.open_survey(stale, manager)
    assert stale.seed == project.seed


@pytest.mark.parametrize(("away", "why"), [(-HOUR, "future"), (HOUR * 10**6, "five years")])
def test_the_closing_date_must_be_plausible(opened, manager, away, why):
    with pytest.raises(Refusal, match=why):
        lifecycle.set_closing_date(opened, manager, timezone.now() + away)


def test_the_sweep_closes_a_survey_once_its_date_has_come(opened, manager):
    lifecycle.set_closing_date(opened, manager, timezone.now() + HOUR)
    tasks.sweep()
    opened.refresh_from_db()
    assert opened.is_open
    Project.objects.update(closes_at=timezone.now())
    tasks.sweep()
    tasks.sweep()
    opened.refresh_from_db()
    assert opened.has_closed and opened.valuations.count() == 4
    assert audit.entries(opened).get(action="survey.closed").actor == "system"


def test_reopening_is_a_correction_and_the_next_close_values_afresh(opened, manager, device):
    lifecycle.close_survey(opened, manager)
    with pytest.raises(Refusal, match="reason"):
        lifecycle.reopen_survey(opened, manager, " ")
    lifecycle.reopen_survey(opened, manager, "Letters were lost in the post")
    device.answer("balcony", "1,070,000")
    lifecycle.close_survey(opened, manager)
    stored = opened.valuations.filter(owner_key="O1").order_by("revision")
    assert [(each.revision, each.raw["balcony"]) for each in stored] == [(1, 0), (2, 7)]


def test_a_survey_is_never_reopened_after_publication(opened, manager):
    lifecycle.close_survey(opened, manager)
    Project.objects.update(published_at=timezone.now())
    with pytest.raises(Refusal, match="seen the new apartments"):
        lifecycle.reopen_survey(opened, manager, "A late answer")
    assert opened.has_closed and opened.revision == 1


def test_an_heir_gets_a_link_and_the_former_owner_is_no_longer_counted(opened, manager, device):
    device.finish()
    with changing(opened, manager, "owner.changed", reason="An heir"):
        heir = Owner.objects.create(project=opened, key="heir")
        opened.old_apartments.filter(key="O1").update(owner=heir)
    assert Device(heir).get().status_code == 200
    assert link_path(heir) != device.path
    assert progress(opened) == (4, 0, 0)


def test_a_former_owners_link_stops_and_her_answers_count_again_if_she_returns(
    opened, manager, owner, device
):
    device.finish()
    apartment = owner.apartments.get()
    hand_over(opened, manager, apartment, owner="heir", reason="Inherited")
    page = device.get("summary/")
    assert page.status_code == 410
    assert "no longer lists an apartment" in page.text
    hand_over(opened, manager, apartment, owner=owner.key, reason="A mistake")
    assert progress(opened) == (4, 1, 1)
    assert Device(owner).get().status_code == 200


@pytest.mark.parametrize("change", [{"currency": "USD"}, {"reference_price": 2_000_000.0}])
def test_the_terms_of_the_questions_are_fixed_at_opening(opened, manager, change):
    with pytest.raises(Refusal, match="cannot change"):
        change_rules(opened, manager, replace(opened.rules, **change), reason="Any")
