"""The report for the owners' meeting."""

import io

from pypdf import PdfReader

from tests import factories
from tests.allocation import stages
from tests.allocation.amendments.steps import amend, deals
from tests.allocation.site.pages import run_url
from tests.journeys import staff


def test_it_prints_on_one_page_and_draws_the_deals_as_amended(
    transactional_db, page, manager, admin
):
    project = factories.make_project(manager, owners=4, spare=146)
    apartments = list(project.new_apartments.all())
    publication = stages.published(stages.closed(project, manager), manager, admin)
    amend(project, manager, admin, "swap", "O1", other="O2")
    staff.sign_in(page, manager)
    for buildings, a_floor in [(1, 3), (2, 4), (6, 5)]:
        for index, apartment in enumerate(apartments):
            apartment.building, apartment.floor = index % buildings, index // buildings // a_floor
        project.new_apartments.bulk_update(apartments, ["building", "floor"])
        page.goto(run_url(publication.run, "report", publication.plan))
        assert len(PdfReader(io.BytesIO(page.pdf(format="A4"))).pages) == 1
    drawn = [text.split() for text in page.locator(".window:has(small)").all_inner_texts()]
    assert sorted(drawn) == sorted(
        [new, old] for old, (new, _payment) in deals(publication).items()
    )
    page.get_by_text("The figures, the rules and every deal").click()
    staff.follow(page, "Print these with the report")
    assert len(PdfReader(io.BytesIO(page.pdf(format="A4"))).pages) > 1
