import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from projects.history import audit
from projects.models import Contact
from projects.setup.characteristics import add_own_characteristic, pick_characteristics
from projects.setup.readiness import readiness
from projects.setup.stored_inputs import apartment_inputs
from projects.spreadsheets.writing import to_xlsx
from tests.projects.uploading import Uploading

HEADER = "id,area,floor,rooms,price"


def rows(count, prefix="A"):
    return "".join(f"{prefix}{i},{60 + i % 9},{i % 7},3,{1_000_000 + i}\n" for i in range(count))


def test_nothing_is_saved_until_she_confirms(as_manager, empty):
    upload = Uploading(as_manager, empty, "old", f"{HEADER},phone\n007,70,3/7,3,₪1m,0500000000\n")
    assert upload.changes == {"007": "add"}
    assert not empty.old_apartments.exists()
    assert not empty.owners.exists()
    upload.confirm()
    saved = empty.old_apartments.get()
    assert (saved.key, saved.floor, saved.price) == ("007", 3, 1_000_000)
    assert saved.owner.contacts.get().phone == "0500000000"
    assert not empty.uploads.exists()


@pytest.mark.parametrize(
    ("content", "places"),
    [
        (f"{HEADER}\n12,70,1,3,1000000\n12,80,1,3,1000000\n", [(2, "id"), (3, "id")]),
        ("id,floor,rooms,price\nA,1,3,1000000\n", [(1, "area")]),
        (f"{HEADER}\nA,NaN,1,3,1000000\nB,70,1,3,inf\n", [(2, "area"), (3, "price")]),
        (f"{HEADER},max_payment\nA,70,1,3,1000000,-5\n", [(2, "max_payment")]),
        (f"{HEADER},pinned\nA,70,1,3,1000000,N9\nB,x,1,3,1000000,\n", [(2, "pinned"), (3, "area")]),
        ("id,price\nO1,\n", [(2, "price")]),
        ("id,pinned\nO1,N1\nO2,N1\n", [(2, "pinned"), (3, "pinned")]),
        ("id,requires\nO1,garden\n", [(2, "requires")]),
    ],
)
def test_bad_input_is_named_by_row_and_column_and_saves_nothing(
    as_manager, project, content, places
):
    before = apartment_inputs(project)
    upload = Uploading(as_manager, project, "old", content, "owners.csv")
    assert upload.problems == places
    assert "owners.csv" in upload.page.text
    assert "the file has problems" in upload.confirm().text
    assert apartment_inputs(project) == before


def test_every_problem_can_be_reached(as_manager, empty):
    upload = Uploading(as_manager, empty, "new", f"{HEADER}\n" + rows(70).replace(",3,1", ",?,1"))
    assert "70 problems" in upload.page.text
    pages = [as_manager.get(upload.url, {"show": "problems", "page": n}) for n in (1, 2)]
    assert [int(p["row"]) for page in pages for p in page.context["rows"]] == list(range(2, 72))


def test_a_second_file_updates_by_id_and_erases_nothing_that_it_lacks(as_manager, project):
    project.old_apartments.filter(key="O2").update(owner=project.owners.get(key="O1"), pinned="N1")
    upload = Uploading(as_manager, project, "old", "id,area,garden\nO2,99,yes\n")
    assert upload.preview.changes[0].differences == (("garden", None, True), ("area", 70, 99))
    assert (upload.preview.unchanged, upload.preview.disputed) == (3, ["O1", "O3", "O4"])
    upload.confirm()
    saved = project.old_apartments.get(key="O2")
    assert (saved.area, saved.price, saved.owner.key, saved.pinned) == (99, 1_700_000, "O1", "N1")
    assert saved.characteristics == {"balcony": True, "parking": False, "garden": True}
    assert project.old_apartments.count() == 4


def test_absent_apartments_are_deleted_only_if_she_asks(as_manager, project):
    upload = Uploading(as_manager, project, "old", "id,area\nO1,65\n").choose(remove_absent="on")
    assert upload.changes == dict.fromkeys(["O2", "O3", "O4"], "remove")
    upload.confirm()
    assert [owner.key for owner in project.owners.all()] == ["O1"]


def test_she_maps_a_column_picks_a_sheet_and_settles_blanks(as_manager, empty):
    header = ["id", "how big", "floor", "rooms", "price", "balcony"]
    book = to_xlsx(
        {
            "Last year": (HEADER.split(","), [["Z", 50, 1, 2, 900_000]]),
            "Now": (header, [["A", 70, 1, 3, 1e6, "no"], ["B", 80, 2, 3, 1e6, None]]),
        }
    )
    upload = Uploading(as_manager, empty, "new", book, "new.xlsx").choose(sheet="Now")
    assert upload.problems == [(1, "area"), (3, "balcony")]
    upload.choose(column_1="area").choose(blanks_5="yes").confirm()
    saved = {a.key: (a.area, a.characteristics["balcony"]) for a in empty.new_apartments.all()}
    assert saved == {"A": (70, False), "B": (80, True)}


def test_the_order_of_the_steps_does_not_matter(as_manager, manager, empty):
    add_own_characteristic(empty, manager, "sea", {"en": {"label": "By the shore"}})
    header = f"{HEADER},garden,by the shore"
    Uploading(as_manager, empty, "old", f"{header},pinned\nA,70,1,3,1000000,no,no,B\n").confirm()
    Uploading(as_manager, empty, "new", f"{header}\nB,90,1,4,2000000,yes,yes\n").confirm()
    page = as_manager.get(reverse("projects:characteristics", args=[empty.pk]))
    assert page.context["suggested"] == {"garden"}
    pick_characteristics(empty, manager, ["garden"])
    assert [item.text for item in readiness(empty) if not item.ok] == []


def test_too_few_new_apartments_warn_in_a_draft(as_manager, project):
    upload = Uploading(as_manager, project, "new", "id,reserved\nN1,yes\n")
    assert "fewer new apartments for owners (3) than old apartments (4)" in upload.page.text
    assert upload.problems == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("id,reserved\nN1,yes\n", "fewer new apartments"),
        (f"{HEADER}\nN9,90,1,4,2000000\n", "“Balcony” is not recorded"),
    ],
)
def test_an_opened_project_is_never_left_incomplete(as_manager, opened, content, cause):
    upload = Uploading(as_manager, opened, "new", content)
    assert cause in upload.preview.problems[0].message
    upload.confirm(reason="New drawings")
    assert not opened.corrections.exists()


def test_after_opening_a_change_needs_a_reason_and_is_logged_in_full(as_manager, opened):
    upload = Uploading(as_manager, opened, "old", "id,area,email\nO1,66,new@example.org\n")
    assert "Give a reason" in upload.confirm().text
    assert not Contact.objects.filter(email="new@example.org").exists()
    upload.confirm(reason="Measured again")
    assert opened.corrections.get().reason == "Measured again"
    assert audit.entries(opened).first().details["changed"] == {
        "O1": {"area": {"from": 65, "to": 66}}
    }
    assert not audit.entries(opened).filter(details_json__contains="example.org").exists()


def test_contacts_alone_are_no_correction(as_manager, opened):
    owner = opened.owners.get(key="O1")
    owner.contacts.create(name="Her son", email="son@example.org")
    content = "id,name,email,phone\nO1,,mended@example.org,050-1234567\nO2,,,\n"
    upload = Uploading(as_manager, opened, "old", content)
    assert upload.changes == {"O1": "change"}
    upload.confirm()
    assert list(owner.contacts.values_list("email", "phone")) == [
        ("mended@example.org", "050-1234567"),
        ("son@example.org", ""),
    ]
    assert opened.owners.get(key="O2").contacts.get().email == "o2@example.org"
    assert opened.owners.get(key="O1").name == "Household 1"
    assert not opened.corrections.exists()
    assert audit.entries(opened).first().action == "owners.imported"


def test_one_owner_of_two_apartments_and_two_owners_of_one_address(as_manager, empty):
    lines = [f"{key},70,1,3,1000000,{owner},a@example.org" for key, owner in ("AX", "BX", "CY")]
    upload = Uploading(as_manager, empty, "old", "\n".join([f"{HEADER},owner,email", *lines]))
    assert "“X” owns several apartments (A, B)" in upload.page.text
    upload.confirm()
    counts = {o.key: (o.apartments.count(), o.contacts.count()) for o in empty.owners.all()}
    assert counts == {"X": (2, 1), "Y": (1, 1)}


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
@pytest.mark.parametrize("side", ["old", "new"])
def test_an_export_reads_back_unchanged(as_manager, project, side, extension):
    project.owners.filter(key="O1").update(name="=דנה()", language="he")
    project.owners.get(key="O1").contacts.create(email="b@example.org", phone="0500000000")
    project.old_apartments.filter(key="O1").update(
        key="007", area=72.125, max_payment=0, requires=["parking"], pinned="3/7"
    )
    project.new_apartments.filter(key="N1").update(key="3/7")
    file = as_manager.get(reverse(f"projects:export_{side}", args=[project.pk, extension]))
    assert audit.entries(project).first().action == "apartments.exported"
    upload = Uploading(as_manager, project, side, file.content)
    assert (upload.problems, upload.changes, upload.preview.disputed) == ([], {}, [])


def test_the_limit_counts_the_stored_apartments_too(as_manager, project):
    upload = Uploading(as_manager, project, "old", f"{HEADER}\n{rows(4997)}")
    assert "at most 5,000" in upload.preview.problems[0].message


def test_rows_are_saved_in_batches(as_manager, empty):
    upload = Uploading(as_manager, empty, "old", f"{HEADER}\n{rows(1000)}")
    with CaptureQueriesContext(connection) as queries:
        upload.confirm()
    assert empty.old_apartments.count() == 1000
    assert len(queries) < 120


def test_another_owner_id_is_warned_of(as_manager, opened):
    upload = Uploading(as_manager, opened, "old", "id,owner\nO1,Heir\n")
    assert "left with no apartment: O1." in upload.page.text
    upload.confirm(reason="The estate was settled")
    assert opened.old_apartments.get(key="O1").owner.links.count() == 1
    assert opened.owners.filter(key="O1").exists()
