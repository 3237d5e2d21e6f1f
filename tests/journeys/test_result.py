"""An owner's result in Chromium: on a phone with large text, and on paper."""

import io

from axe_playwright_python.sync_playwright import Axe
from django.conf import settings
from django.core.files.base import ContentFile
from django.db.models import F
from playwright.sync_api import expect
from pypdf import PdfReader

from allocation.demo.floor_plan import made_up_floor_plan
from projects.floor_plans.attaching import attach_floor_plan
from projects.models import NewApartment
from projects.setup.terms import state_terms
from surveys.access.links import link_path, live_link
from tests import factories
from tests.allocation import stages
from tests.allocation.rounds import steps as rounds
from tests.surveys import browsing
from tests.surveys.access.test_invitations import STATED

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def require_accessible(page, *, with_axe):
    page.evaluate("document.querySelectorAll('details').forEach(fold => { fold.open = true; })")
    page.evaluate("document.documentElement.style.fontSize = '200%'")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360, page.url
    if with_axe:
        results = Axe().run(page, options={"runOnly": WCAG_22_AA})
        assert results.violations_count == 0, results.generate_report()


def published_price_list(manager, admin):
    """O2 has a full shortlist and a floor plan, and lives in a building of 25 floors."""
    project = factories.closed_tower(manager, "price_list")
    state_terms(project, admin, **STATED)
    round = rounds.opened(project, manager)
    rounds.listed(live_link(project.owners.get(key="O2")), "N3", "N1", "N2", "N5", "N6")
    rounds.lifecycle.close_round(round, manager)
    stages.published(project, manager, admin, "price_list", "One round was enough.")
    project.new_apartments.update(apartment_type=F("building"))
    attach_floor_plan(project, manager, ContentFile(made_up_floor_plan(3)), apartment_type="A")
    NewApartment.objects.bulk_create(
        NewApartment(project=project, key=f"R{n}", building="A", area=90, floor=n, rooms=4)
        for n in range(4, 26)
    )
    return project


def test_her_result_fits_large_text_and_two_pages(transactional_db, open_page, manager, admin):
    project = published_price_list(manager, admin)
    hers, silent = (link_path(project.owners.get(key=key)) for key in ("O2", "O6"))
    phone = open_page(**browsing.PHONE)
    browsing.give_code(phone, hers)
    expect(phone.locator(".window.marked")).to_have_count(1)
    assert phone.locator(".floor-plan img").evaluate("image => image.decode().then(() => true)")
    sheets = PdfReader(io.BytesIO(phone.pdf(format="A4"))).pages
    assert len(sheets) == 2
    printed = "".join("".join(sheet.extract_text().split()) for sheet in sheets)
    for fact in ("Thetrustaccount", "lastdayforobjections", project.publications.get().bundle_hash):
        assert fact in printed

    for language, _name in settings.LANGUAGES:
        project.owners.update(language=language)
        for path in (f"{hers}result/?accept", f"{hers}result/?page=1", silent, hers):
            phone.goto(path)
            assert phone.get_attribute("html", "lang") == language
            require_accessible(phone, with_axe=language in ("en", "he"))
    phone.fill("[name=text]", "I want a higher floor.")
    phone.click("[name=object]")
    expect(phone.locator("#your-word .notice")).to_contain_text("I want a higher floor.")
    phone.click("#accept")
    phone.click("[name=accept]")
    expect(phone.locator("#your-word .notice.success")).to_be_visible()
