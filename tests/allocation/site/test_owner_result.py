import hashlib
import re
from dataclasses import replace
from decimal import Decimal

import pytest
from django.db import connection
from django.urls import reverse

from allocation.publishing import acceptances, objections
from allocation.publishing.publish import publish_run
from allocation.reports.statement import Deal, Statement
from config.i18n import figures
from projects.inputs import OwnerAnswers
from projects.setup.apartments import hand_over
from surveys.access.codes import set_code
from surveys.answers.receipts import last_receipt
from surveys.answers.staff_entry import enter_answers
from surveys.lifecycle import close_survey, open_survey
from surveys.models import Message
from tests import factories
from tests.allocation import stages
from tests.allocation.site.pages import correct_an_area, device_of, words
from tests.support.noise import without_noise
from tests.surveys.owners import Device


@pytest.mark.parametrize(
    "rules",
    [{}, {"old_values": "median"}, {"model": "additive"}, {"max_payment": 20_000.0}],
    ids=str,
)
def test_her_figures_are_the_runs_own(manager, admin, rules):
    project = factories.make_project(manager, owners=7, spare=2, **rules)
    publication = stages.published(stages.closed(project, manager), manager, admin)
    rows = publication.run.outcome.result["plans"][publication.plan]["rows"]
    for row in rows:
        statement = Statement(publication, project.owners.get(key=row["owner"]))
        (hers,) = statement.apartments
        deal = hers["deal"]
        assert (deal.new.id, deal.payment) == (row["new"], Decimal(row["payment"]))
        assert deal.improvement == pytest.approx(row["improvement"], abs=0.01)
        shortfall = statement.fair_share - deal.improvement
        assert shortfall == pytest.approx(row["disproportionality"], abs=0.01)
        assert hers["envy"] == pytest.approx(max(row["envy"], 0), abs=0.03)


def test_a_long_plan_comes_in_pages_or_whole_for_printing(publication, closed, monkeypatch):
    monkeypatch.setattr("config.web.paging.PAGE_SIZE", 3)
    device = device_of(closed, "O1")
    paged, whole = device.text("result/?page=1"), device.text("result/?page=all")
    assert [page.count('<p class="gain">') for page in (paged, whole)] == [3, 4]
    assert ["?page=all#deals" in page for page in (paged, whole)] == [True, False]


def test_her_link_leads_to_her_result_which_names_nobody_else(publication, closed):
    row = publication.run.outcome.result["plans"][publication.plan]["rows"][0]
    page = words(device_of(closed, "O1").get())
    payment = Decimal(row["payment"])
    amount = figures.money(abs(payment), "ILS", exact=True)
    verb = "receive" if payment > 0 else "pay"
    assert re.search(f"You get apartment {row['new']} .*? rooms You {verb} {amount}", page)
    assert "Household 1" in page
    assert "Household 2" not in page
    assert closed.seed in page
    assert hashlib.sha256(closed.seed.encode()).hexdigest() in page


def test_nothing_shows_before_publication_or_without_her_code(in_review, admin):
    project = in_review.project
    assert "You get apartment" not in words(device_of(project, "O1").get("result/"))
    publish_run(in_review, admin, "min_disproportionality")
    assert "You get apartment" in words(device_of(project, "O1").get("result/"))
    assert "You get apartment" not in words(Device(project.owners.get(key="O1")).get("result/"))


def test_an_owner_with_no_code_sees_her_deal_and_no_values(project, manager, admin):
    stages.closed(project, manager, silent=["O1"])
    publication = stages.published(project, manager, admin)
    row = publication.run.outcome.result["plans"][publication.plan]["rows"][0]
    device = Device(project.owners.get(key="O1"))
    page = words(device.get())
    assert f"You get apartment {row['new']} " in page
    assert figures.money(row["improvement"], "ILS") not in page
    assert "Counted as" not in page
    device.post("result/", accept="", publication=1)
    assert not publication.acceptances.exists()


def test_envy_that_no_payments_can_remove_is_explained_by_its_circle(manager, admin):
    project = factories.make_project(manager, owners=2)
    project.old_apartments.filter(key="O1").update(
        characteristics={"balcony": False, "parking": True}
    )
    project.new_apartments.update(
        price=3_000_000, characteristics={"balcony": True, "parking": True}
    )

    def fond_of_her_own(number, key):
        return 10.0 if (number, key) in ((1, "parking"), (2, "balcony")) else 0.0

    stages.closed(project, manager, fond_of_her_own)
    stages.published(project, manager, admin)
    page = words(device_of(project, "O1").get())
    # Each thinks her own old apartment 10% better: (160,000 + 170,000) / 2.
    assert "one other deal is better than yours, by ₪165,000" in page
    assert "2 owners form a circle in which each prefers the next one's deal, by ₪165,000" in page
    assert "You get less than your fair share" in page and "You get ₪82,500 less than" in page


def test_envy_that_other_payments_would_remove_is_not_called_unavoidable(manager, admin):
    project = factories.make_project(manager, owners=7, old_values="median")
    publication = stages.published(stages.closed(project, manager), manager, admin)
    rows = publication.run.outcome.result["plans"][publication.plan]["rows"]
    page = words(device_of(project, max(rows, key=lambda row: row["envy"])["owner"]).get())
    assert "Other payments could have removed this." in page
    assert "no payments could" not in page


def test_she_is_told_which_answers_were_filled_in_adjusted_or_scaled(manager, admin):
    project = factories.make_project(manager, premiums="published")
    open_survey(project, manager)
    stages.answer(project.owners.get(key="O1"), theta=lambda number, key: 90.0)
    stages.answer(project.owners.get(key="O2"), has={"balcony": False})
    stages.answer(project.owners.get(key="O3"))
    close_survey(project, manager)
    stages.published(project, manager, admin)
    set_code(project.owners.get(key="O4"), stages.CODE)
    pages = {key: words(device_of(project, key).get()) for key in ("O1", "O2", "O3", "O4")}
    assert "Balcony Scaled You said +90%" in pages["O1"]
    assert "Balcony Adjusted You said +6% Counted as -1.41%" in pages["O2"]
    assert "used just as you gave them" in pages["O3"]
    assert "Balcony Filled in Counted as +6%" in pages["O4"]
    assert [key for key, page in pages.items() if "You gave no answers." in page] == ["O4"]


def test_when_staff_correct_her_answers_she_keeps_the_reply_and_is_told(
    publication, closed, manager, admin
):
    device = device_of(closed, "O1")
    device.post("result/", object="", publication=1, text="I mistyped")
    typed = OwnerAnswers(owner="O1", theta={"balcony": 9.0})
    enter_answers(closed, manager, [typed], source="paper", reason="Asked", replace_own=True)
    objections.reply_to_objection(publication.objections.get(), admin, "We have mended it")
    assert "We have mended it" in device.text()
    assert "We have mended it" not in Device(device.owner).text()
    stages.published(closed, manager, admin, reason="An answer was corrected")
    set_code(device.owner, stages.CODE)
    page = words(device_of(closed, "O1").get())
    assert "team entered answers for you" in page
    assert "It matches" not in page


def test_her_receipt_matches_only_the_answers_that_were_used(publication, closed):
    device = device_of(closed, "O1")
    assert f"receipt {last_receipt(device.owner)}. It matches" in words(device.get())
    altered = publication.run.snapshot.inputs_json.replace('"balcony":3.0', '"balcony":4.0')
    assert altered != publication.run.snapshot.inputs_json
    with connection.cursor() as cursor:
        cursor.execute("UPDATE allocation_snapshot SET inputs_json = %s", [altered])
    assert "they differ from the answers on it" in words(device.get())


def test_she_is_told_of_a_departure_and_of_a_self_review(closed, admin, settings):
    settings.ALLOW_SELF_REVIEW = True
    rules = replace(closed.rules, max_payment=5000.0)
    stages.published(closed, admin, admin, reason="Voted at the meeting", rules=rules)
    page = words(device_of(closed, "O1").get())
    assert "departs from the rules that were announced: Nobody pays more than ₪5,000" in page
    assert "Voted at the meeting" in page
    assert "Nobody else reviewed it" in page


def test_she_objects_once_and_reads_the_reply(publication, closed, as_admin, as_manager):
    device = device_of(closed, "O1")
    for _ in range(2):
        device.post("result/", object="", publication=1, text="My <floor> is wrong")
    objection = publication.objections.get()
    url = reverse("allocation:objection", args=[closed.pk, objection.pk])
    assert url in as_admin.get(reverse("allocation:queue")).text
    assert as_manager.get(url).status_code == 403
    as_admin.post(url, {"text": "It matches the deed"})
    assert "My &lt;floor&gt; is wrong" in device.text()
    assert "It matches the deed" in device.text()
    assert "deed" not in without_noise(device_of(closed, "O2").text())
    assert Message.objects.filter(kind="reply").get().owner == device.owner


def test_her_latest_word_counts(publication, closed):
    device = device_of(closed, "O1")
    device.post("result/", object="", publication=1, text="No")
    assert "You accepted this result" in words(device.post("result/", accept="", publication=1))
    assert acceptances.acceptances_of(publication) == acceptances.Acceptances(
        {device.owner.pk}, set()
    )
    device.post("result/", object="", publication=1, text="No")
    assert acceptances.acceptances_of(publication) == acceptances.Acceptances(
        set(), {device.owner.pk}
    )


def test_she_never_accepts_a_result_that_she_has_not_seen(publication, closed, manager, admin):
    device = device_of(closed, "O1")
    correct_an_area(closed, manager)
    assert "It may be replaced" in words(device.get())
    second = stages.published(closed, manager, admin, reason="An area was wrong")
    page = words(device.post("result/", accept="", publication=1))
    assert "A new result was published while you were reading" in page
    assert not second.acceptances.exists()
    assert "My words" in device.post("result/", object="", publication=1, text="My words").text


def amount_after(label, page):
    return int(re.search(f"{label} ₪([\\d,]+)", page)[1].replace(",", ""))


def test_the_amounts_that_she_reads_add_up(manager, admin):
    project = factories.make_project(manager, owners=9)
    stages.closed(project, manager, lambda number, key: stages.usual_answer(number, key) + 1 / 7)
    stages.published(project, manager, admin)
    for owner in project.owners.all():
        page = words(device_of(project, owner.key).get())
        gain = amount_after("Your gain", page)
        new, old = (amount_after(f"{which} is worth to you", page) for which in ("ment", "one"))
        if "Less what you pay" in page:
            assert new - old - amount_after("Less what you pay", page) == gain
        else:
            assert new - old + amount_after("Plus what you receive", page) == gain
        assert abs(gain - amount_after("Your fair share", page)) == amount_after("You get", page)
        if "better than yours" in page:
            deals = words(device_of(project, owner.key).get("result/?page=1"))
            assert amount_after(" Gain", deals) - gain == amount_after(" by", page)


@pytest.mark.parametrize(
    ("new", "old", "shown"),
    [(900.4, 500.0, {"new": 901, "old": 500}), (900.0, 500.6, {"new": 900, "old": 500})],
)
def test_rounding_leaves_a_whole_price_as_it_is(new, old, shown):
    assert Deal(None, None, Decimal("10.40"), old, new, is_hers=True).whole_values == shown


def test_her_answers_are_quoted_as_the_survey_read_them_back(project, manager, admin):
    stages.published(stages.closed(project, manager, lambda number, key: 5.25), manager, admin)
    assert "Balcony You said +5.25% Counted as +5.25%" in words(device_of(project, "O1").get())


def test_the_bare_result_has_her_total_and_what_each_apartment_has(project, manager, admin):
    hand_over(project, manager, project.old_apartments.get(key="O2"), owner="O1")
    publication = stages.published(stages.closed(project, manager, silent=["O1"]), manager, admin)
    rows = publication.run.outcome.result["plans"][publication.plan]["rows"]
    total = sum(Decimal(row["payment"]) for row in rows if row["owner"] == "O1")
    page = words(Device(project.owners.get(key="O1")).get())
    assert re.search(rf"together You \w+ {figures.money(abs(total), 'ILS', exact=True)}", page)
    first, second = page.split("Compared with your old apartment, ")[1:]
    assert first.startswith("O1") and "Balcony: Yes (before" not in second
    assert second.startswith("O2") and "Balcony: " in second


def test_a_reply_is_announced_at_the_top(publication, closed, admin):
    device = device_of(closed, "O1")
    for text in ("The floor", "The area"):
        assert "has a reply" not in device.post("result/", object="", publication=1, text=text).text
    objections.reply_to_objection(publication.objections.get(text="The floor"), admin, "It stands")
    assert "Your objection has a reply You get apartment" in words(device.get())


def test_a_loss_is_said_in_words(manager, admin):
    project = factories.make_project(manager, max_payment=0.0)
    project.old_apartments.filter(key="O1").update(price=9_000_000)
    publication = stages.published(stages.closed(project, manager), manager, admin)
    row = publication.run.outcome.result["plans"][publication.plan]["rows"][0]
    loss = figures.money(-row["improvement"], "ILS")
    assert f"you end {loss} worse off" in words(device_of(project, "O1").get())
    assert "worse off than before" not in words(device_of(project, "O2").get())
