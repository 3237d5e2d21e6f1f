import pytest

from projects.models import Characteristic
from projects.refusal import Refusal
from projects.setup.characteristics import add_own_characteristic
from tests.projects.views.pages import submit, url


def keys(project):
    return [characteristic.key for characteristic in project.characteristics.all()]


def test_picks_keep_the_catalogues_order_and_leave_her_own_alone(as_manager, project):
    wording = {"label_en": "Near the sea!", "question_en": "Now move it to the shore."}
    submit(as_manager, url("add_characteristic", project), **wording)
    as_manager.post(url("characteristics", project), {"keys": ["view", "garden"]})
    assert keys(project) == ["garden", "view", "near_the_sea"]
    own = project.characteristics.last()
    assert own.own_text("question") == "Now move it to the shore."
    as_manager.post(url("delete_characteristic", project, own.pk))
    assert keys(project) == ["garden", "view"]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("", "Give it a name"),
        ("???", "needs letters"),
        ("Area", "already has a meaning"),
        ("Safe room", "already has a meaning"),
        ("Has pool", "already has a meaning"),
    ],
)
def test_her_own_needs_a_name_of_its_own(as_manager, project, name, message):
    assert message in submit(as_manager, url("add_characteristic", project), label_en=name).text
    assert len(keys(project)) == 3


def test_there_are_at_most_a_hundred(project, manager):
    Characteristic.objects.bulk_create(Characteristic(project=project, key=i) for i in range(97))
    with pytest.raises(Refusal, match="at most 100"):
        add_own_characteristic(project, manager, "more", {})
    assert len(keys(project)) == 100


def test_opening_fixes_the_set_and_makes_rewording_a_correction(as_manager, opened):
    own = opened.characteristics.create(key="sea", position=9, texts={"en": {"label": "See"}})
    as_manager.post(url("characteristics", opened), {"keys": ["view"]})
    as_manager.post(url("delete_characteristic", opened, own.pk))
    submit(as_manager, url("add_characteristic", opened), label_en="Sauna", reason="Asked for")
    submit(as_manager, url("edit_characteristic", opened, own.pk), label_en="Sea", reason="Typo")
    assert keys(opened) == ["balcony", "parking", "high_floor", "sea"]
    assert (opened.characteristics.last().label, opened.corrections.get().reason) == ("Sea", "Typo")
