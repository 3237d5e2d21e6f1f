"""Going through the survey in a browser, by ids and not by words, so in any language."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.surveys.owners import CODE

PHONE = {"viewport": {"width": 360, "height": 740}}
WCAG_22_AA = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
    "resultTypes": ["violations"],
}
WIDTH_AT = """size => {
    const root = document.documentElement;
    root.style.fontSize = size;
    const width = root.scrollWidth;
    root.style.fontSize = "";
    return width;
}"""


def inspect(page):
    """No WCAG violation, and nothing to scroll sideways, even with text at 200%."""
    page.wait_for_load_state()
    results = Axe().run(page, options=WCAG_22_AA)
    assert results.violations_count == 0, results.generate_report()
    assert max(page.evaluate(WIDTH_AT, size) for size in ("100%", "200%")) <= 360, page.url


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
