"""A project that release 1.0.0 published, from its first sale to the lawyer's download."""

from decimal import Decimal

from django.urls import reverse
from playwright.sync_api import expect

from allocation.demo.samples import OWNER_CODE
from allocation.models import Publication
from allocation.publishing import review
from allocation.publishing.acceptances import accept_result
from allocation.runs import bundles, execution
from allocation.runs.launch import launch_run
from config.backup.restoring import restore_backup
from config.launcher.process import ROOT
from projects.accounts.models import User
from surveys.access.links import link_path
from tests.allocation import stages
from tests.allocation.amendments.steps import deals, verifies
from tests.allocation.closing.documents import Download
from tests.factories import PASSWORD
from tests.journeys import staff
from tests.journeys.staff import click, follow
from tests.surveys import browsing


class Office:
    def __init__(self, open_page):
        with (ROOT / "tests/releases/1.0.0/backup.zip").open("rb") as file:
            restore_backup(file, overwrite=True)
        self.publication = Publication.objects.get()
        self.project, self.open_page = self.publication.project, open_page
        self.manager, self.admin = (self._signed_in(role) for role in ("manager", "admin"))

    def _signed_in(self, role):
        user = User.objects.get(role=role)
        user.set_password(PASSWORD)
        user.save()
        page = staff.sign_in(self.open_page(), user)
        page.goto(self.project.get_absolute_url())
        return page

    def owner(self, old):
        return self.project.old_apartments.get(key=old).owner

    def phone(self, old):
        phone = self.open_page(**browsing.PHONE, java_script_enabled=False)
        browsing.give_code(phone, link_path(self.owner(old)), OWNER_CODE)
        return phone

    def hand_over(self, old, to):
        apartment = self.project.old_apartments.get(key=old)
        self.manager.goto(reverse("projects:hand_over", args=[self.project.pk, apartment.pk]))
        self.manager.fill("[name=owner]", to)
        self.manager.fill("[name=reason]", "Sold")
        click(self.manager, "Pass it on")

    def begin(self, kind, **choices):
        follow(self.manager, "Closing")
        follow(self.manager, "Amendments")
        follow(self.manager, kind)
        for name, old in choices.items():
            self.manager.select_option(f"[name={name}]", old)

    def approve(self):
        self.admin.goto(self.manager.url)
        self.admin.fill("[name=reason]", "As the owners asked")
        click(self.admin, "Approve")

    def download(self):
        follow(self.manager, "Closing")
        follow(self.manager, "Documents and archive")
        with self.manager.expect_download() as coming:
            self.manager.get_by_role("link", name="Download the closing documents").click()
        return Download(coming.value.path().read_bytes())


def final_table(download):
    return {
        old: (new, Decimal(str(receives or 0)) - Decimal(str(pays or 0)))
        for _owner, old, new, _floor, _area, pays, receives in download.rows("Final table")
        if old
    }


def test_each_event_changes_only_its_own_deals(transactional_db, open_page, tmp_path):
    office = Office(open_page)
    page, project, publication = office.manager, office.project, office.publication
    rows = publication.run.outcome.result["plans"][publication.plan]["rows"]
    published = {row["old"]: (row["new"], Decimal(row["payment"])) for row in rows}
    sold, first, second, leaving, shrunk, bystander = list(published)[:6]
    seller, expected = office.owner(sold), dict(published)
    accept_result(office.owner(bystander), 1)

    office.hand_over(sold, "buyer")
    buyers_phone = open_page(**browsing.PHONE)
    buyers_phone.goto(link_path(office.owner(sold)))
    expect(buyers_phone.locator("main")).to_contain_text(published[sold][0])
    expect(buyers_phone.locator("main")).to_contain_text(f"{abs(published[sold][1]):,}")
    project.refresh_from_db()
    assert (project.status, project.revision, deals(publication)) == ("published", 1, expected)

    office.begin("Swap", old=first, other=second)
    click(page, "Continue")
    page.check("[name=payer][value=owner]")
    page.fill("[name=amount]", "12,345.67")
    click(page, "Propose it")
    phones = [office.phone(first), office.phone(second)]
    for phone in phones:
        follow(phone, "See the proposed change")
        click(phone, "I agree")
    assert deals(publication) == expected
    office.approve()
    expected[first] = (published[second][0], published[first][1] - Decimal("12345.67"))
    expected[second] = (published[first][0], published[second][1] + Decimal("12345.67"))
    assert deals(publication) == expected
    phones[0].reload()
    expect(phones[0].locator("#amended .after")).to_contain_text(f"{abs(expected[first][1]):,}")
    expect(phones[0].get_by_text("cover the plan as it was published").first).to_be_visible()

    office.begin("Withdrawal", old=leaving)
    click(page, "Continue")
    click(page, "Propose it")
    page.get_by_text("Record an answer on paper").click()
    click(page, "The owner agreed")
    office.approve()
    expected[leaving] = (None, 0)
    assert deals(publication) == expected

    apartment = project.new_apartments.get(key=published[shrunk][0])
    office.begin("Compensation", old=shrunk)
    page.fill("[name=area]", str(apartment.area - 4))
    click(page, "Continue")
    click(page, "Propose it")
    office.approve()
    four_metres = round(
        Decimal(apartment.to_unit().base_price(project.rules) * 4 / apartment.area), 2
    )
    expected[shrunk] = (apartment.key, published[shrunk][1] + four_metres)

    download = office.download()
    assert final_table(download) == expected
    assert len(download.pages("sheets-to-sign.pdf")) == len(published)
    assert bundles.bundle_hash(publication.run) == publication.bundle_hash
    assert verifies(
        bundles.bundle_bytes(publication.run), download.files["amendments.json"], tmp_path
    )

    # Once the seller's answers count again, a new run finds the plan as it was first published.
    office.hand_over(sold, seller.key)
    run = launch_run(project, User.objects.get(role="manager"))
    stages.solve(run)
    run.refresh_from_db()
    review.submit_run(run, run.launched_by)
    with stages.no_heartbeat:
        execution.make_analysis(run.analyses.get(kind="proofs").pk)
    office.admin.goto(f"{run.get_absolute_url()}review/")
    office.admin.fill("[name=reason]", "The meeting voted to start again")
    click(office.admin, "Check and publish")
    changed = office.admin.locator(".replacement tbody .hint.block").all_inner_texts()
    assert {text.split()[-1] for text in changed} == {first, second, leaving, shrunk}
    click(office.admin, "Publish to the owners")
    phones[0].reload()
    expect(phones[0].locator("#replaced .after")).to_contain_text(published[first][0])
    expect(office.phone(bystander).get_by_text("Your acceptance still stands")).to_be_visible()
    assert final_table(office.download()) == published
