import csv
import io
from dataclasses import replace
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from allocation.runs.launch import launch_run
from allocation.runs.visibility import visible_findings
from config.i18n import figures
from projects.history import audit
from tests import factories
from tests.allocation import stages
from tests.allocation.site.pages import correct_an_area, run_url, words


def rows_of(run, plan="min_disproportionality"):
    return run.outcome.result["plans"][plan]["rows"]


def test_the_project_page_shows_both_plans_and_the_comparisons(run, as_manager):
    page = words(as_manager.get(run.project.get_absolute_url()))
    result = run.outcome.result
    for plan in result["plans"].values():
        share = figures.percent(100 * plan["max_envy"] / result["mean_new_value"])
        assert f"Largest envy {figures.money(plan['max_envy'], 'ILS')} {share}" in page
        for row in plan["rows"]:
            payment = Decimal(row["payment"])
            amount = figures.money(abs(payment), "ILS", exact=True)
            assert f"{row['new']} {'receives' if payment > 0 else 'pays'} {amount}" in page
    for part in ("proportional plan exists", "Dearest old apartment", "Get another apartment"):
        assert part in page
    assert "Compute this" not in page


def test_a_waiting_run_shows_its_progress(closed, manager, as_manager):
    run = launch_run(closed, manager)
    assert "Waiting for a worker" in words(as_manager.get(closed.get_absolute_url()))
    before = as_manager.get(run_url(run, "run_state")).json()
    stages.work(run)
    after = as_manager.get(run_url(run, "run_state")).json()
    assert (before["working"], after["working"]) == (True, False)
    assert before["version"] != after["version"]


def test_a_failed_what_if_does_not_hide_the_run_that_finished(run, closed, manager, as_manager):
    impossible = replace(closed.rules, min_added_area=900)
    stages.finished(closed, manager, rules=impossible)
    page = as_manager.get(closed.get_absolute_url())
    assert "This run failed." in words(page)
    assert "Run 1 has finished" in words(page) and f'"{run_url(run)}"' in page.text
    correct_an_area(closed, manager)
    assert "has finished" not in words(as_manager.get(closed.get_absolute_url()))


def test_a_manager_sees_no_owners_own_figures_and_no_seed(run, as_manager, as_admin):
    planted = min(row["envy"] for row in rows_of(run))
    shown = figures.money(planted, "ILS")
    assert shown in words(as_admin.get(run_url(run)))
    assert str(planted) in as_admin.get(run_url(run, "plan_csv", "min_disproportionality")).text
    for url in (
        run_url(run),
        run.project.get_absolute_url(),
        run_url(run, "report", "min_disproportionality"),
        run_url(run, "plan_csv", "min_disproportionality"),
    ):
        text = as_manager.get(url).text
        assert not [secret for secret in (shown, str(planted), run.project.seed) if secret in text]


def test_a_manager_is_not_told_whom_the_adjustment_moved(project, manager, admin):
    rules = replace(project.rules, endowment="neutral", premiums="published")
    run = stages.finished(stages.closed(project, manager), manager, rules=rules)
    hers, all_of_it = (
        visible_findings(run, user)["without_adjustment"]["plans"]["min_envy"]
        for user in (manager, admin)
    )
    assert all_of_it["changes"]
    assert hers == all_of_it | {"changes": []}


def test_an_admins_look_and_every_export_are_logged(run, as_admin):
    as_admin.get(run_url(run, "plans_xlsx"))
    as_admin.get(run_url(run, "bundle"))
    logged = audit.entries(run.project).filter(actor="staff:admin@example.org")
    assert {entry.action for entry in logged} == {"run.viewed", "plans.exported", "bundle.exported"}


def test_exports_keep_names_as_text_and_payments_exact(run, as_manager):
    run.project.owners.filter(key="O1").update(name="=1+1 כהן")
    book = load_workbook(io.BytesIO(as_manager.get(run_url(run, "plans_xlsx")).content))
    sheet = book["min_envy"]
    assert (sheet["C2"].value, sheet["C2"].data_type) == ("=1+1 כהן", "s")
    assert sheet["E2"].value == float(rows_of(run, "min_envy")[0]["payment"])
    content = as_manager.get(run_url(run, "plan_csv", "min_envy")).content
    assert content.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    assert not rows[0]["name"].startswith("=")
    assert sum(Decimal(row["payment"]) for row in rows) == 0


def test_the_meetings_report_names_nobody_and_says_that_it_does_not_bind(run, as_admin):
    page = words(as_admin.get(run_url(run, "report", "min_envy")))
    assert "It binds nobody" in page
    assert all(row["new"] in page for row in rows_of(run))
    assert "Household" not in page


def test_an_owner_of_two_apartments_has_a_total_and_spare_ones_are_named(manager, as_manager):
    project = factories.make_project(manager, spare=1)
    project.old_apartments.filter(key="O2").update(owner=project.owners.get(key="O1"))
    run = stages.finished(stages.closed(project, manager), manager)
    total = sum(Decimal(row["payment"]) for row in rows_of(run)[:2])
    page = words(as_manager.get(run_url(run)))
    verb = "receives" if total > 0 else "pays"
    assert f"Owner's total: {verb} {figures.money(abs(total), 'ILS', exact=True)}" in page
    assert f"Left over: {run.outcome.result['unused'][0]}." in page


def test_only_an_admin_is_shown_who_ends_worse_off(project, manager, as_manager, as_admin):
    project.old_apartments.update(price=5_000_000)
    run = stages.finished(stages.closed(project, manager), manager)
    heading = "Owners who end worse off"
    assert heading in words(as_admin.get(run_url(run)))
    assert heading not in words(as_manager.get(run_url(run)))


def test_a_search_says_whether_it_is_proven(closed, manager, as_manager):
    page = words(as_manager.get(run_url(stages.finished(closed, manager, search=True))))
    assert "Proven to be the least envy Yes No assignment can go below" in page


@pytest.mark.parametrize("owners", [1, 2])
def test_the_smallest_projects_go_through_every_page(owners, manager, admin, as_admin):
    project = stages.closed(factories.make_project(manager, owners=owners), manager)
    run = stages.published(project, manager, admin).run
    assert [analysis.status for analysis in run.analyses.all()] == ["done"] * 10
    for url in (
        project.get_absolute_url(),
        run_url(run, "review"),
        run_url(run, "report", "min_envy"),
    ):
        assert "N1" in words(as_admin.get(url))
