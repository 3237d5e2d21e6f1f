from dataclasses import replace

import pytest
from django.urls import reverse

from projects.refusal import Refusal
from projects.rules import Rules
from projects.rules.ways import round_price
from projects.setup.apartments import update_apartment
from projects.setup.characteristics import pick_characteristics
from projects.setup.details import create_project
from projects.setup.readiness import readiness
from projects.setup.rule_changes import change_rules
from projects.setup.ways import choose_way, follow_way
from surveys.answers.snapshot import asked_keys, project_inputs
from tests.factories import closed_tower, make_tower
from tests.projects.uploading import Uploading
from tests.projects.views.pages import submit, url
from tests.reference import reference_path

ASKED = ["faces_south", "extra_floor", "extra_area", "extra_balcony_area"]
SEALED = Rules(
    prices="market", spread=4, either_or_questions=16, reference_price=3e6, default_limit=90_000
)


@pytest.fixture
def tower(manager):
    return make_tower(manager)


def test_a_way_sets_the_rules_and_picks_what_differs(tower, manager):
    assert (tower.rules, asked_keys(tower)) == (SEALED, ASKED)
    choose_way(tower, manager, "price_list")
    assert tower.rules == replace(
        SEALED, binding_plan="price_list", old_values="appraised", rounds=2
    )
    assert all(item.ok and not item.is_warning for item in readiness(tower))
    choose_way(tower, manager, "sealed")
    assert tower.rules == SEALED


def test_the_site_asks_for_a_way_and_an_old_post_needs_none(as_manager, manager):
    address = reverse("projects:create")
    submit(as_manager, address, name="New", prices="base")
    as_manager.post(address, {"name": "Old", "language": "en", "currency": "ILS"})
    new, old = (manager.projects.get(name=name) for name in ("New", "Old"))
    assert (new.way, new.rules.prices, new.rules.spread) == ("sealed", "base", 4)
    assert (old.way, old.announced_rules) == ("", Rules().to_json())


def test_it_follows_the_apartments_but_not_over_the_managers_own_changes(tower, manager):
    change_rules(tower, manager, replace(tower.rules, default_limit=5_000.0))
    pick_characteristics(tower, manager, ["extra_area", "extra_balcony_area", "high_floor"])
    first = tower.new_apartments.first()
    tower.new_apartments.update(price=4_900_000, characteristics={"view": False})
    update_apartment(tower, manager, first, {"characteristics": {"view": True}})
    assert (tower.rules.reference_price, tower.rules.default_limit) == (5e6, 5_000)
    assert asked_keys(tower) == ["high_floor", "view", "extra_area", "extra_balcony_area"]


def test_prices_by_area_are_not_asked_about_area(tower, manager):
    tower.new_apartments.update(price=None, price_per_sqm=30_000)
    follow_way(tower)
    assert (tower.rules.prices, "extra_area" in asked_keys(tower)) == ("base", False)
    with pytest.raises(Refusal, match="already count it"):
        pick_characteristics(tower, manager, ASKED)


def test_owners_learn_only_one_coarse_price(tower):
    tower.new_apartments.update(price=3_111_111)
    follow_way(tower)
    assert tower.rules == SEALED
    assert [round_price(p) for p in (2_812_345, 96_000, 1_330_000)] == [3e6, 1e5, 1.2e6]


def test_twins_are_refused_and_the_page_keeps_her_ticks(as_manager, tower):
    page = as_manager.post(url("characteristics", tower), {"keys": ["extra_floor", "high_floor"]})
    assert "would count one thing twice" in page.text
    assert {each["key"] for each in page.context["built_in"] if each["ticked"]} == {
        "extra_floor",
        "high_floor",
    }
    assert asked_keys(tower) == ASKED


def test_questions_that_tell_nothing_apart_warn_without_blocking(tower, manager):
    pick_characteristics(tower, manager, ["high_floor"])
    items = readiness(tower)
    assert all(item.ok for item in items)
    assert ["cannot tell them apart" in item.text for item in items if item.is_warning] == [True]


def test_missing_appraised_values_are_named_with_the_remedy(manager):
    tower = make_tower(manager, "price_list")
    tower.old_apartments.filter(key="O2").update(appraised_value=None)
    (text,) = [item.text for item in readiness(tower) if not item.ok]
    assert "O2" in text and "appraised_value" in text


@pytest.mark.parametrize("way", ["sealed", "price_list"])
def test_a_closed_tower_holds_replies_and_limits_and_keeps_its_way(manager, way):
    tower = closed_tower(manager, way, owners=4)
    answers = project_inputs(tower).answers
    assert [(len(each.comparisons), each.limits) for each in answers] == [
        (2, {"O1": 50_000}),
        (2, {"O2": None}),
        (2, {}),
    ]
    assert tower.valuations.count() == 4
    with pytest.raises(Refusal, match="way is fixed"):
        choose_way(tower, manager, {"sealed": "price_list", "price_list": "sealed"}[way])


def test_a_real_tower_is_ready_once_its_two_files_are_uploaded(as_manager, manager):
    project = create_project(manager, name="Tower", way="price_list")
    for side in ("old", "new"):
        content = reference_path("tower85", f"{side}.csv").read_bytes()
        Uploading(as_manager, project, side, content).confirm()
    project.refresh_from_db()
    answers = reference_path("tower85", "answers.csv").read_text()
    assert set(asked_keys(project)) == set(answers.splitlines()[0].split(",")[1:])
    assert (project.rules.reference_price, project.rules.default_limit) == (3e6, 90_000)
    assert all(item.ok and not item.is_warning for item in readiness(project))
