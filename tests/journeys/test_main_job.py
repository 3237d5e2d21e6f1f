"""From files to an owner's published result, in Chromium, with a real worker."""

import json

from django.urls import reverse
from playwright.sync_api import expect

from allocation.commands.allocate import main
from projects.models import Project
from projects.setup import details
from tests.journeys import staff
from tests.journeys.staff import click, follow
from tests.reference import reference_path
from tests.surveys import browsing

OLD = """id,area,floor,rooms,price,balcony
A,60,1,3,1500000,no
B,70,2,3,1700000,no
"""
NEW = """id,area,floor,rooms,price,balcony
X,90,3,4,2500000,yes
Y,90,3,4,2500000,no
"""


def create_project(page):
    page.goto(reverse("projects:create"))
    page.fill("[name=name]", "Made-up building")
    click(page, "Create the project")
    return Project.objects.get()


def set_up(page, project, old, new, characteristics):
    staff.upload(page, reverse("projects:upload_old", args=[project.pk]), old)
    staff.upload(page, reverse("projects:upload_new", args=[project.pk]), new)
    follow(page, "Characteristics")
    for box in page.locator("[name=keys]").all():
        box.set_checked(box.get_attribute("value") in characteristics)
    click(page, "Save the characteristics")
    staff.open_survey(page)


def test_from_upload_to_the_owners_result(worker, open_page, manager, admin, tmp_path):
    (tmp_path / "old.csv").write_text(OLD)
    (tmp_path / "new.csv").write_text(NEW)
    page = staff.sign_in(open_page(), manager)
    # Without a way, the rules are the paper's, whose payments can be worked out by hand.
    project = details.create_project(manager, name="Made-up building")
    set_up(page, project, tmp_path / "old.csv", tmp_path / "new.csv", {"balcony"})
    follow(page, "Survey")
    links = [box.input_value() for box in page.locator(".owner-link").all()]
    paths = [link[link.index("/o/") :] for link in links]
    phones = [open_page(**browsing.PHONE) for _ in paths]
    for phone, path, price in zip(phones, paths, ("1,020,000", "1,100,000"), strict=True):
        browsing.take_survey(phone, path, [price])
    staff.close_survey(page)
    staff.launch(page)
    staff.submit(page)

    reviewing = staff.sign_in(open_page(), admin)
    staff.open_review(reviewing)
    staff.publish(reviewing)

    # B values the balcony more and gets X. With no payments, A is (850,000 − 1,000,000) / 2 from
    # her share and B (1,000,000 − 1,050,000) / 2; each is paid her distance from the mean.
    for phone, path, apartment, payment in zip(
        phones, paths, "YX", ("You pay ₪25,000.00", "You receive ₪25,000.00"), strict=True
    ):
        phone.goto(path)
        expect(phone.get_by_role("heading", name=f"You get apartment {apartment}")).to_be_visible()
        expect(phone.locator("p.headline")).to_have_text(payment)


def test_real_apartments_give_the_command_lines_plans(worker, page, manager, capsys, tmp_path):
    old, new, answers = (reference_path("project45", f"{n}.csv") for n in ("old", "new", "answers"))
    asked = answers.read_text().splitlines()[0].split(",")
    project = create_project(staff.sign_in(page, manager))
    set_up(page, project, old, new, asked)
    staff.upload(page, reverse("surveys:import_answers", args=[project.pk]), answers)
    staff.close_survey(page)
    staff.launch(page)

    project.refresh_from_db()
    files = ["--old", str(old), "--new", str(new), "--answers", str(answers)]
    no_replies = tmp_path / "comparisons.csv"
    no_replies.write_text("owner,balcony,premium,choice\n")
    sealed = ["--prices", "market", "--spread", "4", "--comparisons", str(no_replies)]
    sealed += ["--default-limit", str(project.rules.default_limit)]
    assert main([*files, *sealed, "--seed", project.seed, "--json"]) == 0
    plans = json.loads(capsys.readouterr().out)["plans"]
    assert project.runs.get().outcome.result["plans"] == plans
    shown = page.locator("#deals tbody tr").all_inner_texts()
    both = zip(plans["min_disproportionality"]["rows"], plans["min_envy"]["rows"], strict=True)
    for text, rows in zip(shown, both, strict=True):
        expected = [rows[0]["old"]]
        for row in rows:
            amount = float(row["payment"])
            expected += [row["new"], "receives" if amount > 0 else "pays", f"₪{abs(amount):,.2f}"]
        assert text.split() == expected
