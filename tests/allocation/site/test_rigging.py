"""A dishonest manager does not pass review unseen."""

import csv
import io
from dataclasses import replace
from decimal import Decimal

import pytest
from django.test import Client
from django.urls import reverse
from openpyxl import load_workbook

from allocation.computation import compute
from allocation.publishing.evidence.gathering import Evidence
from allocation.publishing.publish import publish_run
from allocation.runs import analyses
from config.i18n import figures
from projects.setup.owners import delete_contact, save_contact
from surveys.access.links import link_path, live_link
from surveys.access.resets import reset_link
from surveys.lifecycle import close_survey, open_survey
from surveys.mail.composing import compose, still_needed
from surveys.models import Message
from tests import factories
from tests.allocation import stages
from tests.allocation.rounds import steps as rounds
from tests.allocation.site.pages import device_of, run_url, words
from tests.api.client import Api
from tests.surveys.owners import CODE, Device

PLAN = "min_disproportionality"


def leading(client, run):
    return client.get(run_url(run, "review")).context["leading"]


def test_a_pin_with_a_cap_of_nothing_leads_the_review_and_is_told(manager, admin, as_admin):
    project = factories.make_project(manager, owners=8)
    project.old_apartments.filter(key="O7").update(pinned="N8", max_payment=0)
    project.old_apartments.filter(key="O2").update(min_floors_up=-9)
    open_survey(project, manager)
    told = "Owners whose new apartment was fixed in advance: 1."
    assert told in words(Device(project.owners.get(key="O1")).get())
    for owner in project.owners.all():
        stages.answer(owner)
    close_survey(project, manager)
    run = stages.submitted(project, manager)

    inputs = run.snapshot.inputs
    honest = replace(
        inputs, old=tuple(replace(u, pinned=None, max_payment=None) for u in inputs.old)
    )
    rigged, fair = (
        {row["old"]: row["improvement"] for row in result["plans"][PLAN]["rows"]}
        for result in (run.outcome.result, compute(honest, run.rules, project.seed).result)
    )
    gain = rigged.pop("O7") - fair.pop("O7")
    favoured, harmless = analyses.findings(run)["own_terms"]["rows"]
    assert gain > 500_000 and favoured["effect"]["gain"] == pytest.approx(gain, abs=0.02)
    cost = sum(fair.values()) - sum(rigged.values())
    assert favoured["effect"]["cost"] == pytest.approx(cost, abs=0.1)
    assert (harmless["old"], harmless["effect"]["gain"]) == ("O2", 0)

    response = as_admin.get(run_url(run, "review"))
    assert (
        f"The gain for O7 is {figures.money(gain, 'ILS')}." in response.context["leading"][0].text
    )
    assert "O7 Pinned to new apartment: N8 Pays at most: ₪0" in words(response)
    publish_run(run, admin, PLAN)
    assert told in words(device_of(project, "O1").get())


def test_answering_in_an_owners_name_is_named_and_she_is_warned(
    project, manager, as_manager, as_admin
):
    open_survey(project, manager)
    owner = project.owners.get(key="O2")
    save_contact(project, manager, owner, owner.contacts.get(), email="crook@example.org")
    reset_link(project, manager, owner)
    as_manager.post(link_path(owner), {"code": CODE})
    as_manager.post(link_path(owner) + "summary/")
    Device(project.owners.get(key="O1")).give_code()
    close_survey(project, manager)

    texts = [point.text for point in leading(as_admin, stages.submitted(project, manager))]
    assert (
        "Check that these owners answered for themselves. Link used in a browser that was signed "
        "in as staff: O2. Link reset: O2. Contact details changed: O2."
    ) in texts
    warnings = Message.objects.filter(address="o2@example.org")
    for warning, news in zip(warnings, ("changed the e-mail", "no longer works"), strict=True):
        mail = compose(warning)
        assert still_needed(warning) and news in mail.body
        assert "/o/" not in mail.body + mail.alternatives[0][0] and "crook" not in mail.body


def test_every_way_of_changing_a_contact_warns_the_earlier_address(project, manager):
    owners = {owner.key: owner for owner in project.owners.all()}
    save_contact(project, manager, owners["O4"], phone="0501234567")
    open_survey(project, manager)
    save_contact(project, manager, owners["O1"], email="second@example.org")
    delete_contact(project, manager, owners["O2"].contacts.get())
    api = Api(manager, project)
    upload = api.upload("old", "id,email,name\nO3,new@example.org,\nO4,,Renamed\n")
    api.post(f"uploads/{upload['id']}/confirm/", {"fingerprint": upload["fingerprint"]})
    warned = Message.objects.filter(kind="warning").values_list("address", flat=True)
    assert list(warned) == [f"o{number}@example.org" for number in (1, 2, 3)]
    close_survey(project, manager)
    events = Evidence(stages.finished(project, manager)).access
    assert [event.owner for event in events] == ["O1", "O2", "O3"]


def test_a_browser_that_answers_for_three_owners_is_named(project, manager):
    open_survey(project, manager)
    browser, owners = Client(), list(project.owners.all())
    for owner in (owners[0], owners[1], owners[0]):
        browser.post(link_path(owner), {"code": CODE})
    browser.post(link_path(owners[3]), {"code": "1"})
    close_survey(project, manager)
    run = stages.finished(project, manager)
    assert Evidence(run).access == []
    stages.codes.set_code(owners[2], CODE)
    browser.post(link_path(owners[2]), {"code": CODE})
    assert [(e.owner, e.sign) for e in Evidence(run).access] == [
        (key, "shared_browser") for key in ("O1", "O2", "O3")
    ]


def test_with_a_way_a_manager_sees_only_a_what_ifs_totals(manager, admin, as_manager, as_admin):
    project = factories.closed_tower(manager, "sealed", owners=4)
    publication = stages.published(project, manager, admin)
    changes = {"spread": 9.0, "old_values": "appraised", "price_list": True, "default_limit": None}
    run = stages.finished(project, manager, rules=replace(project.rules, **changes))
    api, base = Api(manager, project), f"runs/{run.number}/"
    plans = run.outcome.result["plans"]
    payments = sorted(Decimal(row["payment"]) for row in plans[PLAN]["rows"])
    private = [f"{abs(payment):,}" for payment in payments[1:-1]]

    result = api.get(base + "result/")
    assert result["totals_only"] and not any(plan["rows"] for plan in result["plans"].values())
    assert "prices" not in result["plans"]["price_list"]
    assert Decimal(result["plans"][PLAN]["largest_bill"]) == -payments[0]
    assert all(amount in as_admin.get(run_url(run)).text for amount in private)
    pages = [run_url(run), run_url(run, "report", PLAN), run_url(run, "plan_csv", PLAN)]
    for url in [*pages, run_url(run, "replacement_csv", PLAN)]:
        page = as_manager.get(url, follow=True).text
        assert "sees only the totals" in page and not any(amount in page for amount in private)
    for address in (f"plans/{PLAN}.csv", f"plans/{PLAN}/replacement/"):
        api.get(base + address, expect=409)
    book = load_workbook(io.BytesIO(as_manager.get(run_url(run, "plans_xlsx")).content))
    assert book.sheetnames == ["summary"]
    assert api.get(f"runs/{publication.run.number}/result/")["plans"][PLAN]["rows"]
    assert Evidence(run).what_ifs_seen == []


def test_without_a_way_the_review_counts_the_what_ifs_that_she_saw(closed, manager, admin):
    runs = [
        stages.finished(closed, user, rules=replace(closed.rules, max_payment=cap))
        for user, cap in [(manager, 1000.0), (admin, 2000.0), (admin, 3000.0)]
    ]
    assert Api(manager, closed).get("runs/2/result/")["plans"][PLAN]["rows"]
    review = Api(admin, closed).get(f"runs/{runs[2].number}/review/")
    assert review["evidence"]["what_ifs_seen"] == [1, 2]
    assert any("every payment of 2 what-if runs" in p["text"] for p in review["attention"])


def test_five_points_lead_by_the_money_at_stake_and_publishing_is_confirmed(
    manager, admin, as_admin
):
    project = factories.make_project(manager, owners=8)
    project.old_apartments.filter(key="O1").update(price=9_000_000, max_payment=0)
    project.old_apartments.filter(key="O3").update(pinned="N8")
    stages.closed(project, manager, lambda n, key: 90.0 if n == 2 else n / 4, silent=["O5"])
    reset_link(project, admin, project.owners.get(key="O6"))
    run = stages.submitted(project, manager, rules=replace(project.rules, max_payment=90_000.0))
    url = run_url(run, "review")
    shown, listed = leading(as_admin, run), Api(admin, project).get("runs/1/review/")["attention"]
    warnings = [point for point in listed if point["level"] == "warning"]
    assert len(shown) == 5 < len(warnings)
    assert [point.text for point in shown] == [point["text"] for point in warnings[:5]]
    stakes = [point["at_stake"] for point in warnings if point["at_stake"]]
    assert len(stakes) > 2 and stakes == sorted(stakes, reverse=True)
    assert any("of owners get another apartment" in point["text"] for point in listed)

    assert 'value="publish"' not in as_admin.get(url).text
    asked = {"decision": "confirm", "plan": PLAN}
    assert "Give a reason" in as_admin.post(url, asked).text
    page = words(as_admin.post(url, asked | {"reason": "Voted"}))
    assert "pays ₪90,000.00" in page.partition("The largest bills")[2]
    assert all(point["text"] in page for point in warnings)
    assert "Voted" in as_admin.post(url, asked | {"decision": "back", "reason": "Voted"}).text
    assert not project.publications.exists()
    as_admin.post(url, asked | {"decision": "publish", "reason": "Voted"})
    assert project.publications.exists()


def test_a_price_list_is_reviewed_with_its_rounds_and_limits(manager, admin, as_admin, as_manager):
    project = factories.closed_tower(manager, "price_list", owners=4)
    round = rounds.opened(project, manager)
    rounds.listed(live_link(project.owners.get(key="O2")), "N3", "N1")
    rounds.lifecycle.close_round(round, manager)
    run = stages.submitted(project, manager)
    plan = run.outcome.result["plans"]["price_list"]
    first = plan["rows"][0]
    credit, price = (Decimal(x) for x in (first["credit"], plan["prices"][first["new"]]))

    review = Api(admin, project).get("runs/1/review/")
    limits = {x["old"]: (x["amount"], x["set_by"]) for x in review["evidence"]["limits"]}
    assert (limits["O1"], limits["O2"]) == ((50_000, "own"), (None, "own"))
    assert limits["O3"] == (project.rules.default_limit, "default")
    assert [each["owner"] for each in review["evidence"]["either_or"]] == ["O1", "O2", "O3"]
    assert "Made no shortlist in any round: O1, O3, O4." in [p["text"] for p in review["attention"]]
    page = words(as_admin.get(run_url(run, "review")))
    assert "O1 ₪50,000 Stated by the owner" in page.replace("Binds ", "")
    assert "Owners who skipped it: 3" in page

    page = words(as_manager.get(project.get_absolute_url()))
    assert f"O1 ₪{credit:,} {first['new']} ₪{price:,}" in page and "a lie can gain" in page
    assert "Stated by the owner" not in page
    plans = Api(manager, project).get("runs/1/result/")["plans"]
    assert "lie_bound" not in plans[PLAN]
    for name in ("prices", "lie_bound"):
        assert plans["price_list"][name] == plan[name]
    file = as_manager.get(reverse("allocation:plan_csv", args=[project.pk, 1, "price_list"]))
    row = next(csv.DictReader(io.StringIO(file.content.decode("utf-8-sig"))))
    assert (Decimal(row["credit"]), Decimal(row["price"])) == (credit, price)
