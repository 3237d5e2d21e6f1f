"""An owner of the demo's tower goes from her link to her result, on a small phone."""

import pytest
from playwright.sync_api import expect

from allocation.demo.sealed_tower import make_surveyed_tower
from surveys.access.links import link_path
from surveys.answers.receipts import last_receipt
from surveys.answers.snapshot import project_inputs
from surveys.lifecycle import close_survey
from tests.allocation import stages
from tests.surveys.browsing import PHONE, inspect
from tests.surveys.owners import CODE


class Finger:
    """Counts her taps. Each digit that she types is one too."""

    def __init__(self, page):
        self.page, self.taps = page, 0

    def tap(self, selector, **where):
        self.taps += 1
        self.page.tap(selector, **where)

    def type(self, selector, digits):
        self.tap(selector)
        self.page.keyboard.type(digits)
        self.taps += len(digits)

    def go(self, selector):
        with self.page.expect_navigation():
            self.tap(selector)


@pytest.mark.parametrize(("language", "direction"), [("en", "ltr"), ("he", "rtl")])
def test_from_her_link_to_her_result_in_under_60_taps(
    open_page, manager, admin, language, direction
):
    project = make_surveyed_tower("Tower", manager, CODE, answered=2)
    project.owners.update(language=language)
    owner, page = project.owners.last(), open_page(**PHONE, has_touch=True)
    finger = Finger(page)
    page.goto(link_path(owner))
    expect(page.locator("html")).to_have_attribute("dir", direction)
    inspect(page)
    finger.tap("#who-owner")
    finger.type("#code", CODE)
    finger.go("#start")

    questions = project.characteristics.count()
    for number in range(1, questions + 1):
        expect(page.locator("#progress")).to_have_attribute("value", str(number))
        finger.tap("#direction-more")
        finger.tap("#slider", position={"x": 30 + 5 * number, "y": 22})
        if page.locator("#has-no").count():
            finger.tap("#has-no")
        if number == questions:
            inspect(page)
        finger.go("#save")
    inspect(page)
    first, second = (page.locator(f"#choose-{side}").bounding_box() for side in ("first", "second"))
    assert first["y"] == second["y"] and first["y"] + first["height"] < PHONE["viewport"]["height"]
    for number in range(16):
        finger.go(f"#choose-{('first', 'second', 'same')[number % 3]}")
    inspect(page)
    finger.tap("#limit-none-1")
    finger.go("#save")
    inspect(page)
    finger.go("#save")
    inspect(page)
    finger.go("#submit")
    expect(page.locator("#receipt")).to_be_visible()
    assert finger.taps < 60

    given = project_inputs(project).answers[-1]
    assert len(given.theta) == questions == 8 and min(given.theta.values()) > 0
    assert (len(given.comparisons), given.limits) == (16, {owner.key: None})
    close_survey(project, manager)
    publication = stages.published(project, manager, admin)
    rows = publication.run.outcome.result["plans"][publication.plan]["rows"]
    page.goto(link_path(owner))
    (hers,) = [row["new"] for row in rows if row["old"] == owner.key]
    expect(page.locator("main")).to_contain_text(hers)
    expect(page.locator("main")).to_contain_text(last_receipt(owner))
    inspect(page)
