"""A new manager takes a developer's own list from upload to invitations, in Chromium."""

import csv

from playwright.sync_api import expect

from projects.models import Project
from tests.journeys import staff
from tests.reference import reference_path
from tests.surveys.browsing import PHONE, inspect


class Mouse:
    """Counts her clicks. Choosing a file takes three: the field, the file and Open."""

    def __init__(self, page):
        self.page, self.clicks = page, 0

    def press(self, name):
        self.clicks += 1
        staff.click(self.page, name)

    def follow(self, name):
        self.clicks += 1
        staff.follow(self.page, name)

    def fill_in(self, **entered):
        """She clicks the first field, and reaches the others with the Tab key."""
        self.clicks += 1
        for name, text in entered.items():
            self.page.fill(f"[name={name}]", text)

    def preview(self, file):
        self.clicks += 3
        self.page.set_input_files("[type=file]", file)
        self.press("Show the preview")


def with_prices(source, target):
    header, *rows = csv.reader(source.read_text(encoding="utf-8-sig").splitlines())
    priced = [[*row, round(float(row[header.index("area")]) * 29) * 1000] for row in rows]
    with target.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([[*header, "price"], *priced])
    return target


def test_a_real_tower_reaches_its_invitations_in_under_25_clicks(open_page, manager, tmp_path):
    units = with_prices(reference_path("tower85", "units.csv"), tmp_path / "units.csv")
    page = staff.sign_in(open_page(**PHONE), manager)
    mouse = Mouse(page)
    mouse.follow("New project")
    mouse.fill_in(name="Tower")
    mouse.press("Create the project")
    mouse.follow("Upload a spreadsheet")
    mouse.preview(reference_path("tower85", "old.csv"))
    mouse.press("Confirm and save")
    mouse.follow("Next: upload the new apartments")
    mouse.preview(units)
    inspect(page)
    mouse.press("Confirm and save")
    mouse.follow("Next: check the rules")
    mouse.press("Save the rules")
    mouse.follow("Next: see whether the survey can open")
    mouse.follow("Open the survey")
    terms = ("organiser", "address", "payment_to", "payment_due", "payment_method")
    mouse.fill_in(phone="03-555-0100", **dict.fromkeys(terms, "Made up"))
    mouse.press("Open the survey")
    mouse.press("Send the invitations")
    expect(page.get_by_role("link", name="Letters for all owners")).to_be_visible()
    assert mouse.clicks < 25
    project = Project.objects.get()
    assert (project.is_open, project.new_apartments.count()) == (True, 105)
