from django.contrib.staticfiles import finders

from projects.catalogue import LABELS
from projects.models import Characteristic
from projects.rules import Rules
from surveys.questionnaire.questions import question


def test_each_built_in_characteristic_has_its_own_words_and_picture():
    questions = [question(Characteristic(key=key), Rules()) for key in LABELS]
    for part in ("change", "at_present", "picture"):
        assert len({getattr(each, part) for each in questions}) == 20
    assert all(finders.find(each.picture) and "generic" not in each.picture for each in questions)


def test_floors_are_the_projects_own_and_are_compared_with_a_middle_floor():
    asked = question(Characteristic(key="high_floor"), Rules(high_floor=9))
    assert "middle floor" in asked.without and "floor 9 or above" in asked.change


def test_a_managers_own_characteristic_keeps_her_words():
    texts = {"en": {"label": "100% shade", "question": "Now it is 100%(x)s shaded."}}
    asked = question(Characteristic(key="shade", texts=texts), Rules())
    assert asked.change == "Now it is 100%(x)s shaded." and "100% shade" in asked.at_present
    assert finders.find(asked.picture)
