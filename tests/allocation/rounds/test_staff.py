import pytest

from allocation.personal_data import export_owner_data
from allocation.rounds.counting import replies_in
from allocation.rounds.owner import saving
from projects.history import audit
from tests import factories
from tests.allocation.rounds import steps
from tests.api.client import Api


def lists(round):
    return {old: record.choices for old, record in replies_in(round).lists.items()}


def test_a_round_through_the_api(tower, manager, admin):
    api, owner = Api(manager, tower), tower.owners.get(key="O6")
    assert api.post("rounds/", {"closes_at": steps.next_week().isoformat()})["status"] == "pricing"
    api.delete("rounds/1/")
    api.post("rounds/", {"closes_at": steps.next_week().isoformat()})
    steps.solve(tower)
    assert [each["status"] for each in api.all("rounds/")] == ["open"]
    a, b, *_others = api.get("rounds/1/prices/")["prices"]
    hers = f"rounds/1/owners/{owner.pk}/"
    api.put(f"{hers}entered-shortlist/", {"choices": [a, a]}, expect=409)
    api.put(f"{hers}entered-shortlist/", {"max_payment": -1}, expect=400)
    api.put(f"{hers}entered-shortlist/", {"old": "O1", "choices": [a]}, expect=400)
    api.put(f"{hers}entered-shortlist/", {"choices": [b, a]})
    entered = api.put(f"{hers}entered-shortlist/", {"max_payment": None})
    assert entered == {"shortlists": {"O6": [b, a]}, "limits": {"O6": None}}
    assert api.get("rounds/1/progress/") == {"owners": 6, "listed": 1}
    assert api.all("rounds/1/owners/")[-1]["entered_by"] == manager.email
    assert api.post("rounds/1/remind/") == {"messages": 5}
    api.patch("rounds/1/", {"closes_at": steps.next_week().isoformat()})
    assert owner.messages.filter(subject__contains="deadline").count() == 1

    admin_api = Api(admin, tower)
    admin_api.get(f"{hers}shortlist/", expect=409)
    assert api.post("rounds/1/close/")["status"] == "closed"
    api.put(f"{hers}entered-shortlist/", {"choices": [a]}, expect=409)
    assert admin_api.get(f"{hers}shortlist/") == entered
    assert audit.entries(tower).first().action == "shortlist.viewed"
    assert export_owner_data(owner, admin)["shortlists"][0]["choices"] == [b, a]


def test_a_manager_sees_only_what_she_typed_in(round, tower, manager, as_manager, link_of):
    a, b, *_others = round.pricing.prices
    link, colleague = link_of("O1"), factories.make_user("colleague@example.org")
    tower.members.add(colleague)
    steps.listed(link, a)
    saving.save_limit(link, "O1", 765_432.0)
    pages = f"{tower.get_absolute_url()}rounds/1/"
    hers = f"{pages}owners/{link.owner_id}/"
    for address in (tower.get_absolute_url(), pages, f"{hers}paper/", f"{hers}type-in/"):
        assert "765,432" not in as_manager.get(address).text
    assert " selected>N" not in as_manager.get(f"{hers}type-in/").text
    assert not any("765432" in entry.details_json for entry in audit.entries(tower))

    typed = {"pricing": round.pricing_id, "choice_2": b, "limit": "1,000"}
    assert "answered themselves" in as_manager.post(f"{hers}type-in/", typed).text
    typed["replace_own"] = "on"
    assert "Give a reason" in as_manager.post(f"{hers}type-in/", typed).text
    as_manager.post(f"{hers}type-in/", typed | {"reason": "She phoned."})
    assert lists(round) == {"O1": [b]} and replies_in(round).limits["O1"].limit == 1000
    assert f" selected>{b}<" in as_manager.get(f"{hers}type-in/").text
    assert "entered for you" in link.owner.messages.last().subject
    seen = Api(colleague, tower).get(f"rounds/1/owners/{link.owner_id}/entered-shortlist/")
    assert seen == {"shortlists": {}, "limits": {}}


def test_an_import_names_bad_rows_and_leaves_her_own_list(round, tower, manager, link_of):
    a, b, *_others = round.pricing.prices
    api = Api(manager, tower)
    steps.listed(link_of("O1"), a)
    bad = f"owner,choices,max_payment\nO2,{a};{a},\nO3,N99,\nO4,{a},-1\nO9,{a},\n"
    assert sorted({p["row"] for p in api.upload("shortlists", bad)["problems"]}) == [2, 3, 4, 5]
    file = f"owner,choices,max_payment\nO1,{b},\nO2,{b};{a},none\nO3,,0\n"
    assert api.confirm(api.upload("shortlists", file))["added"] == 2
    assert lists(round) == {"O1": [a], "O2": [b, a]}
    assert {old: s.limit for old, s in replies_in(round).limits.items()} == {"O2": None, "O3": 0}

    preview = api.upload("shortlists", f"owner,choices\nO4,{b}\n")
    steps.listed(link_of("O4"), a)
    api.confirm(preview, expect=409)


@pytest.mark.parametrize("cell", ["1e30", "9" * 20])
def test_an_imported_limit_past_all_sense_is_a_problem_of_its_row(round, tower, manager, cell):
    preview = Api(manager, tower).upload("shortlists", f"owner,choices,max_payment\nO2,,{cell}\n")
    assert [problem["row"] for problem in preview["problems"]] == [2]
