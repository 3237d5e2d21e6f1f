"""Her statement stays true, and adds up, under every way of valuing."""

import re
from dataclasses import replace
from unittest import mock

import pytest

from allocation.reports.statement import Statement
from allocation.statements.storing import figures_of, store_statements
from surveys.access.links import live_link
from tests import factories
from tests.allocation import stages
from tests.allocation.rounds import steps as rounds
from tests.allocation.site.pages import words
from tests.surveys.owners import started


def published_tower(manager, admin, way, **changes):
    project = factories.closed_tower(manager, way)
    if way == "price_list":
        round = rounds.opened(project, manager)
        rounds.listed(live_link(project.owners.get(key="O2")), "N3", "N1")
        rounds.lifecycle.close_round(round, manager)
    rules = replace(project.rules, **changes)
    return stages.published(project, manager, admin, rules.binding_plan, "Agreed", rules=rules)


def amounts(text):
    found = re.findall(r"(−?)\s?₪([\d,]+)", text)
    return [int(digits.replace(",", "")) * (-1 if sign else 1) for sign, digits in found]


@pytest.mark.parametrize(
    ("way", "changes"),
    [
        ("sealed", {}),
        ("sealed", {"share": "by_value", "old_values": "appraised"}),
        ("price_list", {}),
    ],
    ids=str,
)
def test_her_page_agrees_with_the_run_and_adds_up(manager, admin, way, changes):
    publication = published_tower(manager, admin, way, **changes)
    project = publication.project
    rows = publication.run.outcome.result["plans"][publication.plan]["rows"]
    alone = {row["owner"]: figures_of(publication, row["owner"]) for row in rows}
    store_statements(publication.pk)
    for row in rows:
        (hers,) = Statement(publication, project.owners.get(key=row["owner"])).apartments
        assert hers["fair_share"] - hers["deal"].improvement == pytest.approx(
            row["disproportionality"], abs=0.01
        )
        assert hers["envy"] == pytest.approx(max(row["envy"], 0), abs=1)
        (unstored,) = alone[row["owner"]]["apartments"]
        for figure in ("new_value", "old_value", "fair_share", "best_gain"):
            assert unstored[figure] == pytest.approx(hers[figure], abs=0.001)
        if changes:
            assert hers["deal"].old_value == pytest.approx(hers["deal"].old.appraised_value)
    pages = {key: words(started(project.owners.get(key=key)).get()) for key in ("O1", "O2", "O3")}
    for page in pages.values():
        value = page.partition("Its value before your answers")[2].partition("How your gain")[0]
        *parts, total = amounts(value)
        assert len(parts) > 2 and sum(parts) == total
    assert "Your own limit was ₪50,000" in pages["O1"]
    assert "You chose to set no limit" in pages["O2"]
    assert "You did not state a limit, so the project's limit of" in pages["O3"]
    if way == "price_list":
        assert "What your shortlists showed" in pages["O2"]
        assert "Your shortlist at the final prices" in pages["O2"]
        assert "the credit for your old apartment" in pages["O2"]


def test_once_her_figures_are_stored_her_page_reads_nothing_of_the_run(project, manager, admin):
    publication = stages.published(stages.closed(project, manager), manager, admin)
    device = started(project.owners.get(key="O1"))
    device.give_code(stages.CODE)
    before = words(device.get())
    store_statements(publication.pk)
    with (
        mock.patch("allocation.models.Snapshot.from_db", side_effect=AssertionError),
        mock.patch("allocation.models.RunOutcome.from_db", side_effect=AssertionError),
    ):
        assert words(device.get()) == before
    assert "You get apartment" in before
