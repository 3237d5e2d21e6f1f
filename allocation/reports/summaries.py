"""Plans as the pages show them: a summary of each, and their rows side by side."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy as _

from allocation.models import Run
from projects.models import Project
from projects.rules.sentences import PLAN_NAMES

PLAN_AIMS = {
    "min_disproportionality": _(
        "The Minimum-Disproportionality mechanism: it brings the owner who is furthest from a "
        "fair share as near to it as any plan can."
    ),
    "min_envy": _(
        "The same apartments, with the payments that make the largest envy least, then the "
        "second largest, and so on."
    ),
    "min_envy_search": _("Other assignments were searched for one that leaves less envy."),
    "price_list": _(
        "One price for each new apartment and one credit for each old one, set so that each owner "
        "likes their own deal best, as far as limits and promises allow."
    ),
}


@dataclass(frozen=True)
class PlanSummary:
    key: str
    name: str
    figures: dict[str, Any]

    @property
    def aim(self) -> str:
        return str(PLAN_AIMS[self.key])

    @property
    def payments(self) -> list[Decimal]:
        return [Decimal(row["payment"]) for row in self.figures.get("rows", ())]

    @property
    def largest_bill(self) -> Decimal:
        return Decimal(self.figures.get("largest_bill") or -min(self.payments, default=0))

    @property
    def largest_receipt(self) -> Decimal:
        return Decimal(self.figures.get("largest_receipt") or max(self.payments, default=0))


def plan_summaries(result: dict[str, Any]) -> list[PlanSummary]:
    return [PlanSummary(key, str(PLAN_NAMES[key]), plan) for key, plan in result["plans"].items()]


def practice_summaries(practice: dict[str, Any]) -> list[PlanSummary]:
    names = {
        "by_price": _("Dearest old apartment chooses first"),
        "lottery": _("Lottery"),
        "at_prices": _("Lottery, at the appraiser's prices"),
    }
    return [PlanSummary(key, str(names[key]), practice[key]) for key in names if key in practice]


def side_by_side(project: Project, plans: list[PlanSummary]) -> list[dict[str, Any]]:
    """A row for each old apartment, with its deal and its owner's total in each plan."""
    names = dict(project.owners.values_list("key", "name"))
    first = plans[0].figures["rows"]
    holdings = Counter(row["owner"] for row in first)
    totals: list[defaultdict[str, Decimal]] = [defaultdict(Decimal) for _plan in plans]
    for plan, total in zip(plans, totals, strict=True):
        for row in plan.figures["rows"]:
            total[row["owner"]] += Decimal(row["payment"])
    return [
        {
            "old": row["old"],
            "owner": row["owner"],
            "name": names.get(row["owner"], ""),
            "has_several": holdings[row["owner"]] > 1,
            "deals": [
                plan.figures["rows"][index] | {"total": total[row["owner"]]}
                for plan, total in zip(plans, totals, strict=True)
            ],
        }
        for index, row in enumerate(first)
    ]


def placed_rows(run: Run, plan: str) -> list[dict[str, Any]]:
    """A plan's rows as two apartments and a payment, and nothing else."""
    inputs = run.snapshot.inputs
    old, new = ({unit.id: unit for unit in units} for units in (inputs.old, inputs.new))
    return [
        {"old": old[row["old"]], "new": new[row["new"]], "payment": Decimal(row["payment"])}
        for row in run.outcome.result["plans"][plan]["rows"]
    ]


def matching(rows: list[dict[str, Any]], query: str) -> list[dict[str, Any]]:
    wanted = query.strip().casefold()
    return [
        row
        for row in rows
        if any(
            wanted in text.casefold()
            for text in (row["old"], row["owner"], row["name"], *(d["new"] for d in row["deals"]))
        )
    ]
