import pytest

from projects.history import audit
from projects.models import Project
from projects.rules import Rules
from surveys.lifecycle import open_survey
from tests import factories
from tests.api.client import Api

FLAT = {"key": "12/3", "area": 71.125, "floor": 2, "rooms": 3.5, "price": 1_234_567.891}


def first(api, address):
    return f"{address}{api.all(address)[0]['id']}/"


def test_a_project_is_created_renamed_and_deleted(manager):
    api = Api(manager)
    created = api.post("/projects/", {"name": "הרצל 5", "currency": "eur", "help_contact": "Desk"})
    assert (created["status"], created["currency"], created["language"]) == ("draft", "EUR", "en")
    api.project = Project.objects.get(members=manager)
    assert api.patch("", {"name": "Herzl 5"}) == created | {"name": "Herzl 5"}
    assert not api.get("readiness/")["is_ready"]
    api.delete()
    assert api.all("/projects/") == []


def test_a_manager_lists_her_projects_and_an_admin_all(api, admin_api, outsider):
    assert [each["name"] for each in api.all("/projects/")] == ["Sample building"]
    assert len(admin_api.all("/projects/")) == 2
    assert len(admin_api.all("/projects/?q=another")) == 1


def test_managers_come_and_go_but_the_last_stays(api, manager, outsider):
    assert "No active account" in api.post("members/", {"email": "x@y.org"}, expect=409)["message"]
    api.post("members/", {"email": outsider.email})
    assert Api(outsider, api.project).get("readiness/")["is_ready"]
    api.delete(f"members/{outsider.pk}/")
    api.delete(f"members/{manager.pk}/", expect=409)
    assert [each["id"] for each in api.all("members/")] == [manager.pk]


@pytest.mark.parametrize("side", ["old-apartments/", "new-apartments/"])
def test_an_apartment_keeps_its_exact_numbers_and_what_a_patch_leaves_out(api, side):
    added = api.post(side, FLAT | {"characteristics": {"balcony": True, "parking": False}})
    assert {name: added[name] for name in FLAT} == FLAT
    assert api.all(f"{side}?key=12%2F3") == [added]
    address = f"{side}{added['id']}/"
    changed = api.patch(address, {"floor": 0, "characteristics": {"parking": None}})
    assert changed == api.get(address) == added | {"floor": 0, "characteristics": {"balcony": True}}
    assert b"12/3" in api.get(f"{side}export.csv")
    api.post(side, FLAT, expect=409)
    api.delete(address)
    api.get(address, expect=404)


@pytest.mark.parametrize(
    ("wrong", "field"),
    [
        ({"area": 0}, "area"),
        ({"area": True}, "area"),
        ({"area": "NaN"}, "area"),
        ({"floor": 1.5}, "floor"),
        ({"price": -1}, "price"),
        ({"price": None}, "price"),
        ({"prize": 1}, "prize"),
        ({"requires": ["moat"]}, "requires"),
        ({"characteristics": {"moat": True}}, "characteristics"),
        ({"characteristics": {"balcony": "perhaps"}}, "characteristics.balcony"),
    ],
)
def test_a_wrong_field_is_named_and_nothing_is_saved(api, wrong, field):
    assert list(api.post("old-apartments/", FLAT | wrong, expect=400)["fields"]) == [field]
    assert api.project.old_apartments.count() == 4


def test_promises_and_a_hand_over(api):
    address = first(api, "old-apartments/")
    promised = api.patch(address, {"requires": ["parking"], "pinned": "N1", "max_payment": 0})
    assert api.patch(address, {"rooms": 4}) == promised | {"rooms": 4}
    assert api.post(f"{address}hand-over/", {"owner": "Heir", "name": "Heirs"})["owner"] == "Heir"
    assert api.all("owners/?q=heirs")[0]["apartments"] == ["O1"]


def test_after_opening_a_change_needs_a_reason(api, manager):
    open_survey(api.project, manager)
    address = first(api, "old-apartments/")
    assert "Give a reason" in api.patch(address, {"area": 70}, expect=409)["message"]
    api.patch("rules/", {"bound": 3}, expect=409)
    api.delete(address, expect=409)
    api.patch(address, {"area": 70, "reason": "Measured again"})
    api.patch("rules/", {"bound": 3, "reason": "Voted"})
    api.delete(f"{address}?reason=Sold")
    assert [each["reason"] for each in api.all("corrections/")] == [
        "Sold",
        "Voted",
        "Measured again",
    ]
    assert api.get()["revision"] == 4


def test_owners_and_contacts(api):
    owner = first(api, "owners/")
    assert api.patch(owner, {"language": "en"})["name"] == "Household 1"
    api.post(f"{owner}contacts/", {"name": "Nobody"}, expect=409)
    assert "email" in api.post(f"{owner}contacts/", {"email": "o1@"}, expect=400)["fields"]
    added = api.post(f"{owner}contacts/", {"phone": "050-0000000"})
    contact = f"{owner}contacts/{added['id']}/"
    assert api.patch(contact, {"name": "Son"}) == added | {"name": "Son"}
    assert len(api.get(owner)["contacts"]) == 2
    api.delete(contact)
    assert len(api.get(owner)["contacts"]) == 1


def test_another_projects_records_are_not_reached_through_ones_own(api, outsider):
    theirs = Api(outsider, outsider.projects.get())
    for address in ("owners/", "old-apartments/", "new-apartments/", "characteristics/"):
        api.get(first(theirs, address), expect=404)
    contact = theirs.all("owners/")[0]["contacts"][0]["id"]
    api.delete(f"{first(api, 'owners/')}contacts/{contact}/", expect=404)


def test_characteristics_are_picked_and_worded(api):
    assert {"key": "view", "label": "Open view", "is_derived": False} in api.all("/catalogue/")
    own = api.post("characteristics/", {"texts": {"en": {"label": "Roof terrace"}}})
    api.put("characteristics/picked/", {"keys": ["view"]})
    api.put("characteristics/picked/", {"keys": ["moat"]}, expect=400)
    address = f"characteristics/{own['id']}/"
    reworded = api.patch(address, {"texts": {"en": {"question": "Now add a roof."}}})
    assert reworded["texts"] == {"en": {"label": "Roof terrace", "question": "Now add a roof."}}
    questions = api.all("survey/questions/")
    assert [each["key"] for each in questions] == ["view", "roof_terrace"]
    assert questions[1]["change"] == "Now add a roof."
    assert "texts.en.label" in api.post("characteristics/", {"texts": {}}, expect=400)["fields"]
    api.patch(address, {"texts": {"xx": {"label": "?"}}}, expect=400)
    api.patch(first(api, "characteristics/"), {"texts": {"en": {"label": "V"}}}, expect=409)
    api.delete(address)
    assert len(api.all("characteristics/")) == 1


@pytest.mark.parametrize("before", [None, "auto", 5.5])
@pytest.mark.parametrize("after", [None, "auto", 0, 1.234])
def test_a_cap_becomes_any_other_and_survives_other_changes(manager, before, after):
    api = Api(manager, factories.make_project(manager, owners=1, max_payment=before))
    assert api.patch("rules/", {"bound": 1.125})["max_payment"] == before
    api.patch("rules/", {"max_payment": after})
    api.project.refresh_from_db()
    assert api.project.rules == Rules(bound=1.125, max_payment=after)


def test_every_rule_is_shown_and_checked(api):
    assert api.get("rules/").keys() == {*Rules().values(), "sentences"}
    assert list(api.patch("rules/", {"low_floor": 9}, expect=400)["fields"]) == ["low_floor"]


def test_the_log_shows_changes_and_tampering(api, admin_api):
    api.patch("", {"name": "Renamed"})
    (entry,) = admin_api.all("log/?action=project.edited")
    assert entry["actor"] == "staff:manager@example.org"
    assert admin_api.get("log/check/") == {"length": 1, "head": entry["hash"], "first_break": None}
    chain = audit.chain_of(api.project)
    chain.length = 2
    chain.save()
    assert admin_api.get("log/check/")["first_break"] == 2
    assert len(admin_api.all("/log/?q=api_token")) == admin_api.get("/log/check/")["length"] == 2
