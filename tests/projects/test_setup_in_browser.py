"""A manager sets up a project in Chromium, from one made-up workbook as she keeps it."""

import pytest
from openpyxl import Workbook

from projects.rules import Rules
from projects.setup.readiness import readiness
from tests.factories import PASSWORD

SHEETS = {
    "הערות": [["לא לשלוח לדיירים"]],
    "מצב קיים": [
        ["רחוב הדוגמה 1: מצב קיים"],
        [],
        ["מס' דירה", "שם", "טלפון", "שטח ", "קומה", "חדרים", "שווי", 'ממ"ד', "מרפסת", "אוטו"],
        [
            "007",
            "משפחה א",
            "0500000000",
            '72,5 מ"ר',
            "קומת קרקע",
            "3 חד׳",
            "₪1,800,000",
            "יש",
            "✓",
            1,
        ],
        ["\u200f8", "משפחה ב", "050-0000001", 80, "3/7", 3.5, 2_000_000, "אין", None, 0],
        [],
        ["9", "משפחה ג", None, 95, "קומה 4 מתוך 7", 4, "2.3m", None, "✓", 2],
        ['סה"כ', None, None, 247.5, None, None, 6_100_000],
    ],
    "New building": [
        ["Apt no", "Size", "Floor", "room_number", "Price", "hasMamad ", "Balcony", "Parking"],
        ["A1", 100, 1, 4, 2_900_000, True, "x", "yes"],
        ["A2", "110 m²", "5th", 4, "3,200,000", True, "x", "no"],
        ["A3", 125, 9, 5, 3_700_000, True, None, "yes"],
    ],
}


@pytest.fixture
def workbook(tmp_path):
    book = Workbook(write_only=True)
    for title, rows in SHEETS.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "building.xlsx")
    return tmp_path / "building.xlsx"


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()


def upload(page, workbook, sheet):
    page.get_by_label("The file").set_input_files(workbook)
    press(page, "Show the preview")
    page.get_by_label("Sheet").select_option(sheet)
    press(page, "Update the preview")


def test_a_project_is_set_up_from_a_messy_workbook(open_page, manager, workbook):
    page = open_page(java_script_enabled=False)
    page.goto("/")
    page.get_by_label("E-mail").fill(manager.email)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    press(page, "New project", "link")
    page.get_by_label("Name").fill("1 Example Street")
    press(page, "Create the project")
    project = manager.projects.get()

    press(page, "Upload a spreadsheet", "link")
    upload(page, workbook, "מצב קיים")
    assert "1 problem must be mended first" in page.inner_text("main")
    page.get_by_label("אוטו").select_option(label="Parking")
    press(page, "It means no")
    assert not project.old_apartments.exists()
    press(page, "Confirm and save")

    press(page, "Next: upload the new apartments", "link")
    upload(page, workbook, "New building")
    press(page, "Confirm and save")

    press(page, "Characteristics", "link")
    page.get_by_label("Higher floor").uncheck()
    page.get_by_label("High floor").check()
    press(page, "Save the characteristics")
    press(page, "Next: check the rules", "link")
    assert not page.get_by_label("Price of the apartment in the questions").is_visible()
    page.get_by_label("Limit for an owner who states none").fill("50,000")
    press(page, "Save the rules")

    project.refresh_from_db()
    assert project.rules == Rules(
        prices="market", spread=4, either_or_questions=16, reference_price=3.5e6, default_limit=5e4
    )
    assert all(item.ok for item in readiness(project))
    picked = [each.key for each in project.characteristics.all()]
    assert picked == ["balcony", "parking", "safe_room", "high_floor", "extra_area"]
    read = [
        (a.key, a.area, a.floor, a.rooms, a.price, {k for k in picked if a.characteristics.get(k)})
        for a in (*project.old_apartments.all(), *project.new_apartments.all())
    ]
    assert read == [
        ("007", 72.5, 0, 3, 1_800_000, {"safe_room", "balcony", "parking"}),
        ("8", 80, 3, 3.5, 2_000_000, set()),
        ("9", 95, 4, 4, 2_300_000, {"balcony", "parking"}),
        ("A1", 100, 1, 4, 2_900_000, {"safe_room", "balcony", "parking"}),
        ("A2", 110, 5, 4, 3_200_000, {"safe_room", "balcony"}),
        ("A3", 125, 9, 5, 3_700_000, {"safe_room", "parking"}),
    ]
    assert project.owners.get(name="משפחה א").contacts.get().phone == "0500000000"
