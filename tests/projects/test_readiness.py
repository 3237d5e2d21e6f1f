import pytest

from projects.setup import readiness as checklist
from projects.setup.readiness import readiness
from tests.factories import make_project


def faults(project):
    return [(item.text, item.url.split("/")[-2]) for item in readiness(project) if not item.ok]


def test_a_complete_project_is_ready(project):
    assert [item.ok for item in readiness(project)] == [True] * 4


def test_an_empty_project_lists_its_steps(empty):
    pages = [page for _text, page in faults(empty)]
    assert pages == ["old-apartments", "new-apartments", "characteristics"]


@pytest.mark.parametrize(
    ("side", "values", "words", "page"),
    [
        ("new", {"reserved": True}, "fewer new apartments for owners (3)", "new"),
        ("new", {"price": None}, "none per m²: N1", "new"),
        ("new", {"price": None, "price_per_sqm": 1e12}, "N1 is too large", "new"),
        ("old", {"characteristics": {"balcony": True}}, "“Parking” is not recorded", "old"),
        ("old", {"pinned": "N9"}, "O1 is pinned to “N9”", "old"),
        ("old", {"requires": ["garden"]}, "“Garden” is promised to O1", "old"),
    ],
)
def test_each_fault_is_named_with_the_page_that_mends_it(project, side, values, words, page):
    getattr(project, f"{side}_apartments").filter(key__endswith="1").update(**values)
    [(text, place)] = faults(project)
    assert words in text
    assert place == f"{page}-apartments"


def test_appraised_values_are_needed_only_by_their_rule(manager):
    [(text, _page)] = faults(make_project(manager, owners=10, old_values="appraised"))
    assert "appraised values" in text
    assert "and 2 more" in text


def test_a_reserved_apartment_needs_no_details(manager):
    project = make_project(manager, spare=1)
    project.new_apartments.filter(key="N5").update(reserved=True, price=None, characteristics={})
    assert faults(project) == []


def test_promises_are_tested_once_all_else_is_in_order(manager, monkeypatch):
    monkeypatch.setattr(checklist, "_added_checks", [])
    checklist.add_check(lambda project, inputs: [f"{len(inputs.old)} owners compete"])
    project = make_project(manager, min_floors_up=0)
    assert faults(project) == [("4 owners compete", "old-apartments")]
    project.characteristics.all().delete()
    assert [page for _text, page in faults(project)] == ["characteristics"]


def test_promises_that_cannot_be_kept_name_the_owners(project):
    project.old_apartments.filter(key__in=["O1", "O2"]).update(min_floors_up=6)
    [(text, _page)] = faults(project)
    assert all(name in text for name in ("O1", "O2", "N4"))
