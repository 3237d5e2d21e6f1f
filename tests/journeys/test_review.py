"""An admin's work, in Chromium."""

from django.urls import reverse
from playwright.sync_api import expect

from surveys.access.links import link_path
from tests import factories
from tests.allocation import stages
from tests.journeys import staff
from tests.journeys.staff import click, follow
from tests.surveys import browsing


def test_return_publish_and_supersede(worker, open_page, project, manager, admin):
    stages.closed(project, manager)
    page, reviewing = staff.sign_in(open_page(), manager), staff.sign_in(open_page(), admin)
    page.goto(project.get_absolute_url())
    staff.launch(page)
    staff.submit(page)
    staff.open_review(reviewing)
    reviewing.fill("[name=comment]", "Please run the search too.")
    click(reviewing, "Return to the manager")

    page.reload()
    expect(page.get_by_text("Please run the search too.")).to_be_visible()
    page.check("[name=search]")
    click(page, "Launch a run")
    expect(page.locator("#plan-min_envy_search")).to_be_visible()
    staff.submit(page)
    staff.open_review(reviewing)
    staff.publish(reviewing)
    phone = open_page(**browsing.PHONE)
    browsing.give_code(phone, link_path(project.owners.get(key="O1")), stages.CODE)
    first_payment = phone.locator("p.headline").inner_text()

    apartment = project.old_apartments.get(key="O1")
    page.goto(reverse("projects:edit_old", args=[project.pk, apartment.pk]))
    page.fill("[name=price]", "1,900,000")
    page.fill("[name=reason]", "The price was mistyped.")
    with page.expect_navigation():
        page.press("[name=price]", "Enter")
    staff.launch(page)
    staff.submit(page)
    staff.open_review(reviewing)
    reviewing.fill("[name=reason]", "One old apartment's price was wrong.")
    staff.publish(reviewing)

    phone.reload()
    expect(phone.get_by_text("This result replaces an earlier one.")).to_be_visible()
    assert phone.locator("p.headline").inner_text() != first_payment
    follow(reviewing, "Runs")
    states = reviewing.locator("tbody td:first-of-type").all_inner_texts()
    assert [state.split()[0] for state in states] == ["Published", "Superseded", "Returned"]


def test_a_refusal_is_in_sight_on_a_long_page(transactional_db, open_page, project, manager, admin):
    stages.published(stages.closed(project, manager), manager, admin)
    phone = open_page(**browsing.PHONE)
    browsing.give_code(phone, link_path(project.owners.get(key="O1")), stages.CODE)
    phone.get_by_text("I want to object").click()
    phone.fill("[name=text]", "I want a higher floor.")
    click(phone, "Send my objection")

    follow(phone, "Accept this result")

    stages.submitted(project, manager)
    reviewing = staff.sign_in(open_page(), admin)
    staff.open_review(reviewing)
    follow(reviewing, "Go to the decision")
    click(reviewing, "Check and publish")
    expect(reviewing.get_by_role("alert")).to_be_in_viewport()
    reviewing.fill("[name=reason]", "Voted again.")
    staff.publish(reviewing)

    click(phone, "Yes, I accept this result")
    expect(phone.get_by_text("A new result was published while")).to_be_in_viewport()


def test_both_plans_fit_an_admins_screen(transactional_db, open_page, manager, admin):
    project = factories.make_project(manager, owners=9)
    project.owners.update(name="A made-up household")
    stages.submitted(stages.closed(project, manager), manager)
    page = staff.sign_in(open_page(), admin)
    staff.open_review(page)
    page.locator("summary", has_text="Who gets what").click()
    assert page.locator("#deals .table-scroll").evaluate("e => e.scrollWidth <= e.clientWidth")
