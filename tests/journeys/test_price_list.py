"""A price list from set-up through two rounds to publication, in Chromium with a real worker."""

from django.urls import reverse
from playwright.sync_api import expect

from projects.models import Project
from surveys.access.links import live_link
from tests.journeys import staff
from tests.journeys.staff import click, follow
from tests.projects.floor_plans.samples import png
from tests.surveys import browsing

FILES = {
    "old.csv": "id,area,floor,rooms,price,appraised_value\n"
    "A,60,1,3,1500000,1500000\nB,60,2,3,1500000,1500000\nC,60,3,3,1500000,1500000\n",
    "new.csv": "id,area,floor,rooms,price,type,directions\n"
    "X,90,1,4,2450000,T,N\nY,90,2,4,2500000,T,S\nZ,90,3,4,2550000,T,S\n",
    "answers.csv": "owner,extra_floor,max_payment\nB,4,none\n",
}


def set_up(page, folder):
    for name, text in FILES.items():
        (folder / name).write_text(text)
    (folder / "plan.png").write_bytes(png())
    page.goto(reverse("projects:create"))
    page.fill("[name=name]", "Made-up tower")
    page.check("[name=way][value=price_list]")
    click(page, "Create the project")
    project = Project.objects.get()
    for side in ("old", "new"):
        address = reverse(f"projects:upload_{side}", args=[project.pk])
        staff.upload(page, address, folder / f"{side}.csv")
    follow(page, "Floor plans")
    page.set_input_files("[type=file]", folder / "plan.png")
    click(page, "Attach")
    staff.open_survey(page)
    staff.upload(page, reverse("surveys:import_answers", args=[project.pk]), folder / "answers.csv")
    staff.close_survey(page)
    return project


def open_round(page, number):
    """The prices come by themselves, with no reload."""
    follow(page, "Overview")
    follow(page, f"Open round {number}")
    assert ("unseals the new apartments" in page.content()) == (number == 1)
    click(page, f"Open round {number}")
    expect(page.get_by_role("heading", name=f"Round {number} is open")).to_be_visible()


def close_round(page, number):
    follow(page, f"Close round {number}")
    click(page, f"Close round {number}")
    expect(page.get_by_text("After this round, a typical price moved by")).to_be_visible()


def test_from_set_up_through_two_rounds_to_her_result(worker, open_page, manager, admin, tmp_path):
    page = staff.sign_in(open_page(), manager)
    project = set_up(page, tmp_path)
    open_round(page, 1)

    path = live_link(project.owners.get(key="A")).path
    phone = open_page(**browsing.PHONE, java_script_enabled=False)
    browsing.give_code(phone, path)
    click(phone, "Add to my list Y")
    click(phone, "Add to my list Z")
    click(phone, "Move up Z")
    phone.get_by_text("Change my limit").click()
    click(phone, "I have no limit")
    follow(page, "Follow the round")
    follow(page, "Type one in B")
    page.select_option("[name=choice_1]", "X")
    click(page, "Save")
    expect(page.get_by_text("Owners who have made a list: 2 of 3.")).to_be_visible()
    close_round(page, 1)

    open_round(page, 2)
    phone.goto(path)
    expect(phone.get_by_text("Last time a typical price moved by")).to_be_visible()
    click(phone, "Start from this list")
    expect(phone.locator(".places strong")).to_have_text(["Apartment Z", "Apartment Y"])
    phone.get_by_label("Compare X").check()
    phone.get_by_label("Compare Z").check()
    click(phone, "Compare")
    expect(phone.locator(".comparison thead th")).to_have_count(3)
    reader = open_page(**browsing.PHONE, storage_state=phone.context.storage_state())
    for address in (path, phone.url):
        reader.goto(address)
        browsing.inspect(reader)
    plan = reader.get_by_alt_text("Floor plan of apartment Z")
    plan.scroll_into_view_if_needed()
    expect(plan).to_have_js_property("naturalWidth", 152)
    close_round(page, 2)

    staff.launch(page)
    staff.submit(page)
    reviewing = staff.sign_in(open_page(), admin)
    staff.open_review(reviewing)
    staff.publish(reviewing)
    phone.goto(path)
    expect(phone.get_by_text("this is the best deal for you among all 3")).to_be_visible()
    mine = phone.get_by_role("table", name="Your shortlist at the final prices").locator(".marked")
    expect(mine).to_contain_text("1. Z")
