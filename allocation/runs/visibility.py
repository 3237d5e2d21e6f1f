"""What each member of staff may read of a run. Pages, exports and the API all read through here.

A manager sees assignments, payments and project-wide figures, and nothing by which one owner's
answers, values or envy could be told. Fields are listed, so that a new one starts out hidden.
"""

from typing import Any

from allocation.computation.figures import forgiven
from allocation.models import Analysis, Run
from allocation.runs import analyses, bundles
from projects.access import may_see_answers
from projects.accounts.models import User
from projects.history import audit

RUN_FIELDS = (
    "format",
    "currency",
    "mean_new_value",
    "premiums",
    "auto_cap",
    "proportional_exists",
    "unused",
)
PLAN_FIELDS = (
    "welfare",
    "max_disproportionality",
    "max_envy",
    "proportional",
    "envy_free",
    "below_share",
    "fully_levelled",
    "levels",
    "lower_bound",
    "proven_optimal",
)
ROW_FIELDS = ("old", "owner", "new", "payment")


def visible_result(run: Run, user: User) -> dict[str, Any]:
    """A look at each owner's figures is logged."""
    bundles.require_done(run)
    result = run.outcome.result
    slack = forgiven(run.rules.decimals)
    plans = {
        name: plan | {"below_share": sum(row["disproportionality"] > slack for row in plan["rows"])}
        for name, plan in result["plans"].items()
    }
    if may_see_answers(user, run.project):
        audit.record(run.project, user, "run.viewed", run=run.number)
        return result | {"plans": plans}
    plans = {
        name: _only(plan, PLAN_FIELDS) | {"rows": [_only(row, ROW_FIELDS) for row in plan["rows"]]}
        for name, plan in plans.items()
    }
    return _only(result, RUN_FIELDS) | {"plans": plans}


def visible_findings(run: Run, user: User) -> dict[str, dict[str, Any]]:
    found = analyses.findings(run, analyses.readable_kinds(user, run))
    if may_see_answers(user, run.project):
        return found
    if practice := found.get(Analysis.Kind.PRACTICE):
        # What an owner would choose first tells her values.
        for order in practice.keys() - {"has_promises"}:
            practice[order] = _only(practice[order], (*PLAN_FIELDS, "envious", "broken_promises"))
    for plan in found.get(Analysis.Kind.WITHOUT_ADJUSTMENT, {}).get("plans", {}).values():
        plan["changes"] = []  # They would tell whose answers were adjusted.
    if proofs := found.get(Analysis.Kind.PROOFS):
        found[Analysis.Kind.PROOFS] = _only(proofs, ("holds", "bundle_hash"))
    return found


def _only(data: dict[str, Any], fields: tuple[str, ...]) -> dict[str, Any]:
    return {field: data[field] for field in fields if field in data}
