import pytest

from projects.history import audit
from projects.inputs import OwnerAnswers
from surveys.answers.snapshot import project_inputs
from surveys.answers.staff_entry import enter_answers
from tests.factories import make_project
from tests.projects.views.pages import submit, url

TYPED = {"area": "72,5", "floor": "2", "rooms": "3.5", "price": "₪1.05m"}


def page_of(project, step, key):
    side = "old" if key.startswith("O") else "new"
    apartment = getattr(project, f"{side}_apartments").get(key=key)
    return url("hand_over" if step == "hand_over" else f"{step}_{side}", project, apartment.pk)


def test_lists_are_paged_in_the_order_of_numbers_and_searched(as_manager, manager):
    address = url("old_apartments", make_project(manager, owners=52))

    def listed(**query):
        return [apartment.key for apartment in as_manager.get(address, query).context["page"]]

    assert listed(page=2) == ["O51", "O52"]
    assert listed(q="\u200fhousehold 17") == ["O17"]


def test_an_apartment_is_added_as_typed(as_manager, project):
    entered = {"key": "\u200f007", "has_balcony": "no", "requires": ["parking"], "pinned": "N1"}
    submit(as_manager, url("add_old", project), **TYPED, **entered, max_payment="50,000")
    added = project.old_apartments.get(key="007")
    assert (added.area, added.price, added.max_payment) == (72.5, 1_050_000, 50_000)
    assert (added.owner.key, added.requires, added.pinned) == ("007", ["parking"], "N1")
    assert added.characteristics == {"balcony": False}


@pytest.mark.parametrize(
    ("entered", "message"),
    [
        ({"key": "O1"}, "already an apartment"),
        ({"area": "0"}, "above zero"),
        ({"price": "inf"}, "not a finite number"),
        ({"price": ""}, "Enter a price"),
        ({"max_payment": "-1"}, "cannot be negative"),
        ({"pinned": "N9"}, "not a new apartment"),
        ({"pinned": "N2"}, "are all pinned"),
    ],
)
def test_a_bad_apartment_is_refused(as_manager, project, entered, message):
    project.old_apartments.filter(key="O2").update(pinned="N2")
    page = submit(as_manager, url("add_old", project), **{"key": "O9", **TYPED, **entered})
    assert message in page.text
    assert (project.old_apartments.count(), project.owners.count()) == (4, 4)


def test_saving_an_untouched_form_is_no_correction(as_manager, opened):
    opened.old_apartments.filter(key="O1").update(area=72.125, price=1234.567, max_payment=950_000)
    assert "Nothing changed" in submit(as_manager, page_of(opened, "edit", "O1"), reason="x").text
    assert not opened.corrections.exists()


def test_after_opening_an_edit_is_a_correction(as_manager, opened):
    address = page_of(opened, "edit", "N1")
    assert "reason" in submit(as_manager, address, area="100").context["form"].errors
    submit(as_manager, address, area="100", reason="The drawings changed")
    assert audit.entries(opened).first().details["changes"] == {"area": {"from": 91, "to": 100}}
    assert "The drawings changed" in as_manager.get(url("corrections", opened)).text


@pytest.mark.parametrize(
    ("step", "entered"),
    [("delete", {}), ("edit", {"reserved": "on"}), ("edit", {"has_parking": ""})],
)
def test_a_correction_cannot_leave_the_project_incomplete(as_manager, opened, step, entered):
    before = project_inputs(opened)
    page = submit(as_manager, page_of(opened, step, "N1"), reason="Why not", **entered)
    assert "leave the project incomplete" in page.text
    assert project_inputs(opened) == before
    assert not opened.corrections.exists()


def test_a_pinned_apartment_is_neither_deleted_nor_reserved(as_manager, project):
    project.old_apartments.filter(key="O2").update(pinned="N2")
    assert "promised to O2" in submit(as_manager, page_of(project, "delete", "N2")).text
    assert "is reserved" in submit(as_manager, page_of(project, "edit", "N2"), reserved="on").text
    assert not project.new_apartments.get(key="N2").reserved


def test_in_a_draft_an_owner_goes_with_her_last_apartment(as_manager, project):
    submit(as_manager, page_of(project, "delete", "O1"))
    assert [owner.key for owner in project.owners.all()] == ["O2", "O3", "O4"]


@pytest.mark.parametrize("step", ["delete", "hand_over"])
def test_an_owner_with_answers_is_never_deleted(as_manager, manager, opened, step):
    enter_answers(opened, manager, [OwnerAnswers(owner="O1", theta={"balcony": 5})], source="paper")
    submit(as_manager, page_of(opened, step, "O1"), owner="Heir", reason="She died")
    assert opened.owners.get(key="O1").answers.exists()
    assert project_inputs(opened).answers == ()
    assert opened.corrections.count() == 1


def test_an_heir_gets_the_apartment_and_a_link(as_manager, opened):
    entered = {"owner": "H1", "name": "The heirs", "email": "heir@example.org", "reason": "Estate"}
    submit(as_manager, page_of(opened, "hand_over", "O1"), **entered)
    heir = opened.old_apartments.get(key="O1").owner
    assert (heir.name, heir.contacts.get().email) == ("The heirs", "heir@example.org")
    assert heir.links.count() == 1


@pytest.mark.parametrize(("owner", "message"), [("O1", "present owner"), ("O2", "another owner")])
def test_an_heir_cannot_take_an_id_that_is_in_use(as_manager, project, owner, message):
    page = submit(as_manager, page_of(project, "hand_over", "O1"), owner=owner, name="The heirs")
    assert message in page.context["form"].non_field_errors()[0]
    assert project.old_apartments.get(key="O1").owner.key == "O1"
