"""A manager's and an admin's steps in the browser."""

from playwright.sync_api import expect

from tests.factories import PASSWORD


def click(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).first.click()


def follow(page, name):
    click(page, name, "link")


def sign_in(page, user):
    page.goto("/")
    page.fill("[name=username]", user.email)
    page.fill("[name=password]", PASSWORD)
    click(page, "Sign in")
    return page


def upload(page, path, file):
    page.goto(path)
    page.set_input_files("[type=file]", file)
    click(page, "Show the preview")
    click(page, "Confirm and save")


def open_survey(page):
    follow(page, "Overview")
    follow(page, "Open the survey")
    for name in ("organiser", "address", "payment_to", "payment_due", "payment_method"):
        page.fill(f"[name={name}]", "Made up")
    page.fill("[name=phone]", "03-555-0100")
    click(page, "Open the survey")


def close_survey(page):
    follow(page, "Overview")
    follow(page, "Close the survey")
    click(page, "Close the survey")


def launch(page):
    """The results come by themselves, with no reload."""
    follow(page, "Overview")
    click(page, "Launch a run")
    expect(page.get_by_role("heading", name="Next: submit a run for review")).to_be_visible()


def submit(page):
    follow(page, "Submit for review")
    click(page, "Submit for review")


def open_review(page):
    follow(page, "Review queue")
    follow(page, "Review this run")
    expect(page.locator("#proofs-check")).to_be_visible()


def publish(page):
    click(page, "Check and publish")
    click(page, "Publish to the owners")
