"""The survey in Chromium, at a small phone's width."""

import pytest
from playwright.sync_api import expect

from surveys.access.links import link_path
from surveys.access.resets import reset_link
from surveys.answers.snapshot import project_inputs
from surveys.lifecycle import close_survey
from surveys.roster import progress
from tests.surveys.browsing import PHONE, answer, fill_in, give_code, inspect
from tests.surveys.owners import CODE


def theta(project):
    return {answers.owner: answers.theta for answers in project_inputs(project).answers}


def follow(page, selector):
    with page.expect_navigation():
        page.click(selector)


@pytest.mark.parametrize(("language", "direction"), [("en", "ltr"), ("he", "rtl")])
def test_she_finishes_on_a_phone_and_every_page_is_accessible(
    open_page, opened, manager, owner, neighbour, language, direction
):
    opened.owners.update(language=language)
    page, path = open_page(**PHONE), link_path(owner)
    page.goto(path)
    expect(page.locator("html")).to_have_attribute("dir", direction)
    page.click("#rules summary")
    inspect(page)
    give_code(page, path)
    follow(page, "#save")
    inspect(page)

    fill_in(page, "₪1.05m")
    expect(page.locator("#read-back")).to_contain_text("50,000")
    expect(page.locator("#read-back")).to_contain_text("+5%")
    page.click("#step-up")
    expect(page.locator("#price")).to_have_value("60,000")
    inspect(page)
    follow(page, "#save")
    answer(page, "50", direction="less")
    inspect(page)
    follow(page, "[name=meant] >> nth=1")
    answer(page, "", direction="unknown", has="unsure")
    inspect(page)
    follow(page, "#submit")
    expect(page.locator("#receipt")).to_be_visible()
    inspect(page)
    assert theta(opened) == {"O1": {"balcony": 6, "parking": -5}}

    follow(page, "#leave")
    inspect(page)
    reset_link(opened, manager, owner)
    close_survey(opened, manager)
    for address in (path, link_path(neighbour)):
        page.goto(address)
        inspect(page)


def test_by_keyboard_alone(open_page, opened, owner):
    page = open_page(**PHONE)

    def tab_to(control):
        for _ in range(20):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.id") == control:
                return
        pytest.fail(f"The Tab key does not reach {control}")

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    def enter():
        with page.expect_navigation():
            press("Enter")

    page.goto(link_path(owner))
    tab_to("code")
    page.keyboard.type(CODE)
    enter()
    for control, keys in [
        ("price", "1040000"),
        ("slider", ["ArrowRight"] * 3),
        (None, ["ArrowDown"]),
    ]:
        tab_to("direction-more")
        press("Space")
        if control:
            tab_to(control)
        press(*keys)
        tab_to("has-yes")
        press("Space")
        tab_to("save")
        enter()
    tab_to("submit")
    enter()
    assert theta(opened) == {"O1": {"balcony": 4, "parking": 3, "high_floor": 0}}
    assert progress(opened).finished == 1


def test_without_javascript(open_page, opened, owner):
    page = open_page(**PHONE, java_script_enabled=False)
    give_code(page, link_path(owner))
    answer(page, "1 050 000")
    expect(page.locator("#just-saved")).to_contain_text("₪50,000 more (+5%)")
    answer(page, "20,000")
    answer(page, "", direction="same")
    follow(page, "#submit")
    assert theta(opened) == {"O1": {"balcony": 5, "parking": 2, "high_floor": 0}}
    assert progress(opened).finished == 1


def test_two_owners_in_one_browser_each_save_to_their_own(open_page, opened, owner, neighbour):
    mother = open_page(**PHONE)
    father = mother.context.new_page()
    give_code(mother, link_path(owner))
    fill_in(mother, "1,010,000")
    give_code(father, link_path(neighbour), "9153")
    expect(father.locator("#price")).to_have_value("")
    answer(father, "1,020,000")
    mother.bring_to_front()
    follow(mother, "#save")
    assert theta(opened) == {"O1": {"balcony": 1}, "O2": {"balcony": 2}}


def test_a_dropped_connection_loses_nothing_and_never_looks_saved(open_page, opened, owner):
    page = open_page(**PHONE)
    give_code(page, link_path(owner))
    fill_in(page, "1,050,000", has="yes")
    page.reload()
    expect(page.locator("#price")).to_have_value("1,050,000")
    expect(page.locator("#unsaved")).to_be_visible()

    page.context.set_offline(True)
    page.click("#save")
    expect(page.locator("#not-saved")).to_be_visible()
    assert theta(opened) == {}
    page.context.set_offline(False)
    expect(page.locator("#just-saved")).to_be_visible()
    assert theta(opened) == {"O1": {"balcony": 5}}
    follow(page, "#back")
    expect(page.locator("#has-yes")).to_be_checked()
    expect(page.locator("#unsaved")).to_be_hidden()


def test_a_question_weighs_under_100_kb_with_all_that_it_loads(open_page, owner):
    first = open_page(**PHONE)
    give_code(first, link_path(owner))
    page, responses = open_page(**PHONE, storage_state=first.context.storage_state()), []
    page.on("response", lambda response: responses.append(response))
    page.goto(first.url)
    assert any(response.url.endswith("price.js") for response in responses)
    assert sum(len(response.body()) for response in responses) < 100_000


def test_the_next_question_comes_with_the_save_and_back_still_works(open_page, opened, owner):
    page, asked = open_page(**PHONE), []
    give_code(page, link_path(owner))
    first = page.url
    page.on("request", lambda request: asked.append(request))
    answer(page, "50,000")
    expect(page.locator("#just-saved")).to_be_focused()
    assert [each.method for each in asked if "/o/" in each.url] == ["POST"]
    assert "/question/parking/" in page.url and page.title().startswith(page.inner_text("h1"))
    assert "/question/parking/" in page.input_value("[name=next]")

    page.check("#direction-more")
    page.click("#step-up")
    expect(page.locator("#read-back")).to_contain_text("10,000")
    page.go_back()
    expect(page.locator("#price")).to_have_value("50,000")
    assert page.url == first
    page.go_forward()
    expect(page.locator("#price")).to_have_value("10,000")
