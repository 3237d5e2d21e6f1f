import pytest

from projects.history import audit
from tests.projects.views.pages import submit, url


@pytest.fixture
def owner(opened):
    return opened.owners.get(key="O1")


def test_editing_a_contact_is_logged_without_its_details_and_is_no_correction(
    as_manager, opened, owner
):
    address = url("edit_contact", opened, owner.pk, owner.contacts.get().pk)
    submit(as_manager, address, email="\u200fnew@example.org", phone="\u202a0500000000\u202c")
    assert owner.contacts.values_list("email", "phone").get() == ("new@example.org", "0500000000")
    entry = audit.entries(opened).first()
    assert (entry.action, entry.details["fields"]) == ("contact.edited", ["email", "phone"])
    assert "new@" not in entry.details_json
    assert not opened.corrections.exists()


def test_a_contact_is_added_once_and_deleted(as_manager, opened, owner):
    for _click in range(2):
        submit(as_manager, url("add_contact", opened, owner.pk), phone="050-1234567")
    _first, added = owner.contacts.all()
    as_manager.post(url("delete_contact", opened, owner.pk, added.pk))
    assert owner.contacts.count() == 1


@pytest.mark.parametrize(
    ("entered", "message"),
    [({"name": "Her son"}, "needs an e-mail"), ({"phone": "soon"}, "not a phone number")],
)
def test_a_contact_must_be_reachable(as_manager, opened, owner, entered, message):
    assert message in submit(as_manager, url("add_contact", opened, owner.pk), **entered).text


def test_an_owner_is_renamed_and_found(as_manager, opened, owner):
    submit(as_manager, url("owner", opened, owner.pk), name="משפחת כהן")
    for words in ("כהן", "o1@example"):
        assert list(as_manager.get(url("owners", opened), {"q": words}).context["page"]) == [owner]
