import pytest

from projects.forms.rules import RulesForm
from projects.rules import Rules
from tests.projects.test_rule_sentences import OTHER
from tests.projects.views.pages import submit, url

UNUSUAL = Rules(**OTHER | {"model": "multiplicative"})


def saved(project):
    project.refresh_from_db()
    return project.rules


@pytest.mark.parametrize(
    "rules", [Rules(), UNUSUAL, Rules(max_payment="auto", bound=1.125), Rules(max_payment=0)]
)
def test_the_form_gives_back_the_rules_that_it_shows(rules):
    shown = {field.name: field.value() for field in RulesForm(rules=rules)}
    form = RulesForm(shown, rules=Rules())
    assert form.is_valid(), form.errors
    assert form.to_rules() == rules


def test_a_cap_is_recommended_until_one_is_chosen(as_manager, project):
    assert "We recommend one" in as_manager.get(url("rules", project)).text
    page = submit(as_manager, url("rules", project), cap="fixed", max_payment="50,000")
    assert saved(project) == Rules(max_payment=50_000)
    assert "We recommend one" not in page.text
    submit(as_manager, url("rules", project), cap="auto")
    assert saved(project).max_payment == "auto"


@pytest.mark.parametrize(
    ("entered", "field"),
    [
        ({"cap": "fixed"}, "max_payment"),
        ({"cap": "fixed", "max_payment": "-1"}, "max_payment"),
        ({"cap": "none", "max_payment": "5000"}, "max_payment"),
        ({"bound": "1"}, "bound"),
        ({"low_floor": "6"}, "low_floor"),
        ({"reference_price": "0"}, "reference_price"),
        ({"currency": "XYZ"}, "currency"),
    ],
)
def test_a_bad_rule_is_marked(as_manager, project, entered, field):
    page = submit(as_manager, url("rules", project), **entered)
    assert list(page.context["form"].errors) == [field]
    assert saved(project) == Rules()


def test_after_opening_a_change_is_a_correction(as_manager, opened):
    address = url("rules", opened)
    submit(as_manager, address, cap="auto")
    submit(as_manager, address, reason="Nothing is changed")
    assert "lack: O1" in submit(as_manager, address, old_values="appraised", reason="Vote").text
    assert (saved(opened), opened.revision) == (Rules(), 1)
    submit(as_manager, address, cap="auto", reason="The meeting voted")
    assert (saved(opened).max_payment, opened.revision) == ("auto", 2)
