"""Going through the survey in a browser, by ids and not by words, so in any language."""

from playwright.sync_api import expect

from tests.surveys.owners import CODE

PHONE = {"viewport": {"width": 360, "height": 740}}


def give_code(page, path, code=CODE):
    page.goto(path)
    page.fill("#code", code)
    with page.expect_navigation():
        page.press("#code", "Enter")


def fill_in(page, price, has="no", direction="more"):
    page.check(f"#direction-{direction}")
    if price:
        page.fill("#price", price)
    page.check(f"#has-{has}")


def answer(page, price, has="no", direction="more"):
    fill_in(page, price, has, direction)
    with page.expect_navigation():
        page.click("#save")


def take_survey(page, path, prices):
    """Pick a code, give one price above the reference to each question, and submit."""
    give_code(page, path)
    for price in prices:
        answer(page, price)
    page.click("#submit")
    expect(page.locator("#receipt")).to_be_visible()
