"""A run's plans as spreadsheets. Headers are the canonical English ones, for scripts."""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from allocation.models import Run
from allocation.runs.visibility import require_deals, visible_result
from projects.accounts.models import User
from projects.history import audit
from projects.refusal import Refusal
from projects.spreadsheets import writing

Table = tuple[list[str], list[list[Any]]]
SUMMARY = ("welfare", "max_disproportionality", "max_envy", "proportional", "envy_free")


def plans_xlsx(run: Run, actor: User) -> bytes:
    """A sheet for each plan, and one that compares them."""
    plans = visible_result(run, actor)["plans"]
    sheets = {name: _plan_table(run, plan) for name, plan in plans.items() if plan["rows"]}
    summary = [[name, *(plan[figure] for figure in SUMMARY)] for name, plan in plans.items()]
    sheets["summary"] = (["plan", *SUMMARY], summary)
    if "price_list" in plans:
        sheets["summary"][0].append("lie_bound")
        for row, plan in zip(summary, plans.values(), strict=True):
            row.append(Decimal(plan["lie_bound"]) if plan.get("lie_bound") else None)
    audit.record(run.project, actor, "plans.exported", run=run.number, format="xlsx")
    return writing.to_xlsx(sheets)


def plan_csv(run: Run, actor: User, plan: str) -> bytes:
    require_deals(run, actor)
    plans = visible_result(run, actor)["plans"]
    if plan not in plans:
        raise Refusal(_("This run has no such plan."))
    audit.record(run.project, actor, "plans.exported", run=run.number, format="csv", plan=plan)
    return writing.to_csv(*_plan_table(run, plans[plan]))


def _plan_table(run: Run, plan: dict[str, Any]) -> Table:
    names = dict(run.project.owners.values_list("key", "name"))
    figures = [f for f in ("improvement", "disproportionality", "envy") if f in plan["rows"][0]]
    prices = plan.get("prices")
    priced = ["credit", "price"] if prices else []
    return ["old", "owner", "name", "new", "payment", *priced, *figures], [
        [
            row["old"],
            row["owner"],
            names.get(row["owner"], ""),
            row["new"],
            Decimal(row["payment"]),
            *([Decimal(row["credit"]), Decimal(prices[row["new"]])] if prices else []),
            *(row[figure] for figure in figures),
        ]
        for row in plan["rows"]
    ]
