import uuid

import pytest
from django.core.files.base import ContentFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from projects.floor_plans.attaching import attach_floor_plan
from projects.history import audit
from projects.setup.characteristics import add_own_characteristic
from projects.urls import urlpatterns
from surveys.views.importing import urlpatterns as answer_patterns
from tests.factories import make_project
from tests.projects.floor_plans.samples import png
from tests.projects.views.pages import url

JUNK = ["\0", "NaN", "-1", "9" * 400, "%' OR 1=1 --", "\u200f"]


def addresses(project, owning):
    """Every page of `project`, about the records of the project `owning`."""
    owner = owning.owners.first()
    records = {
        "characteristic": owning.characteristics.last().pk,
        "contact": owner.contacts.get().pk,
        "preview": uuid.uuid4(),
        "new": owning.new_apartments.first().pk,
        "old": owning.old_apartments.first().pk,
        "over": owning.old_apartments.first().pk,
    }
    for app, patterns in (("projects", urlpatterns), ("surveys", answer_patterns)):
        for pattern in patterns:
            known = {
                "project_id": project.pk,
                "pk": records.get(pattern.name.rpartition("_")[2], owner.pk),
                "owner_pk": owner.pk,
                "user_id": owning.members.get().pk,
                "floor_plan_id": owning.floor_plans.get().pk,
                "extension": "csv",
            }
            names = pattern.pattern.converters
            if "project_id" in names:
                address = reverse(f"{app}:{pattern.name}", kwargs={n: known[n] for n in names})
                yield address, set(names)


@pytest.fixture
def pages(project, manager):
    add_own_characteristic(project, manager, "sea", {"en": {"label": "Sea"}})
    attach_floor_plan(project, manager, ContentFile(png()), apartment="N1")
    return [address for address, _names in addresses(project, project)]


def test_others_projects_do_not_exist(pages, as_outsider, client, project):
    logged = audit.entries(project).count()
    for address in pages:
        statuses = {as_outsider.get(address).status_code, as_outsider.post(address).status_code}
        assert statuses - {405} == {404}, address
        assert {client.get(address).status_code, client.post(address).status_code} <= {302, 405}
    assert audit.entries(project).count() == logged
    assert project.name not in as_outsider.get("/").text


def test_others_records_cannot_be_reached_through_her_own_project(
    pages, project, outsider, as_outsider
):
    for address, names in addresses(outsider.projects.get(), project):
        if names - {"project_id", "extension"} and "upload" not in address:
            statuses = {as_outsider.get(address).status_code, as_outsider.post(address).status_code}
            assert statuses - {405} == {404} or "import" in address, address


def test_every_page_opens_and_only_exports_are_logged(pages, as_admin, project):
    logged = audit.entries(project).count()
    statuses = [as_admin.get(address, follow=True).status_code for address in pages]
    assert set(statuses) == {200, 405}
    since = audit.entries(project).filter(number__gt=logged)
    assert [entry.action for entry in since] == ["apartments.exported"] * 2


@pytest.mark.parametrize("junk", JUNK, ids=range(len(JUNK)))
def test_junk_never_breaks_a_page(pages, as_admin, project, junk):
    for address in ["/", "/log/", "/projects/new/", *pages]:
        page = as_admin.get(address, {"q": junk, "page": junk})
        assert page.status_code < 500
        if page.context and "form" in page.context and "delete" not in address:
            entered = dict.fromkeys(page.context["form"].fields, junk)
            assert as_admin.post(address, entered).status_code < 500


@pytest.mark.parametrize(
    "name", ["old_apartments", "new_apartments", "owners", "characteristics", "rules", "log"]
)
def test_a_larger_project_takes_no_more_queries(as_admin, manager, name):
    counts = []
    for size in (2, 60):
        project = make_project(manager, owners=size)
        for _ in range(size):
            audit.record(project, manager, "project.edited")
        as_admin.get(url(name, project))
        with CaptureQueriesContext(connection) as queries:
            as_admin.get(url(name, project))
        counts.append(len(queries))
    assert counts[0] == counts[1]
