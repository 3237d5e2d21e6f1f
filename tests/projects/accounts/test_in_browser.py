from axe_playwright_python.sync_playwright import Axe
from django_otp.plugins.otp_totp.models import TOTPDevice
from playwright.sync_api import expect

from projects.accounts import links
from tests.projects.accounts.conftest import NEW_PASSWORD, app_code

PHONE = {"viewport": {"width": 360, "height": 740}}


def press(page, name):
    """Check the page that is shown, and go on."""
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url
    findings = Axe().run(page)
    assert not findings.violations_count, findings.generate_report()
    page.get_by_role("main").locator("a, button").get_by_text(name, exact=True).click()
    page.wait_for_load_state()


def type_new_password(page):
    page.get_by_label("New password", exact=True).fill(NEW_PASSWORD)
    page.get_by_label("New password, again").fill(NEW_PASSWORD)


def test_from_the_first_admin_to_a_colleagues_second_factor(open_page, live_server, settings):
    settings.SITE_URL = live_server.url
    page = open_page(**PHONE)
    page.goto(links.first_admin_link())
    page.get_by_label("E-mail").fill("admin@example.org")
    type_new_password(page)
    press(page, "Make the account")
    press(page, "Invite a colleague")
    page.get_by_label("E-mail").fill("manager@example.org")
    press(page, "Invite")
    invitation = page.locator(".secret").inner_text()

    page = open_page(**PHONE)
    page.goto(invitation)
    type_new_password(page)
    press(page, "Save the password")
    page.get_by_role("link", name="My account").click()
    press(page, "Turn it on")
    page.get_by_label("Your present password").fill(NEW_PASSWORD)
    press(page, "Continue")
    page.get_by_label("Code", exact=True).fill(app_code(TOTPDevice.objects.get()))
    press(page, "Turn it on")
    recovery_code = page.locator(".secret li").first.inner_text()
    page.get_by_role("button", name="Sign out").click()

    page.get_by_label("E-mail").fill("manager@example.org")
    page.get_by_label("Password").fill(NEW_PASSWORD)
    press(page, "Sign in")
    page.get_by_label("Code", exact=True).fill(recovery_code)
    press(page, "Sign in")
    expect(page.get_by_role("heading", name="Projects", exact=True)).to_be_visible()
