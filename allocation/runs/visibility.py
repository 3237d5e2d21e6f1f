"""What each member of staff may read of a run. Pages, exports and the API all read through here.

A manager sees assignments, payments and project-wide figures, and nothing by which one owner's
answers, values or envy could be told. Fields are listed, so that a new one starts out hidden.
Payments under other rules would give values away, so in a project with a way she sees only the
totals of a what-if run, unless it is published.
"""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from allocation.computation.figures import forgiven
from allocation.models import Analysis, Run
from allocation.runs import analyses, bundles
from projects.access import may_see_answers
from projects.accounts.models import User
from projects.history import audit
from projects.refusal import Refusal

RUN_FIELDS = (
    "format",
    "currency",
    "mean_new_value",
    "premiums",
    "auto_cap",
    "proportional_exists",
    "unused",
    "warnings",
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
    "lie_bound",
)
ROW_FIELDS = ("old", "owner", "new", "payment", "credit")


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
    if sees_totals_only(run, user):
        plans = {name: _totals(plan) for name, plan in plans.items()}
        return _only(result, RUN_FIELDS) | {"plans": plans, "totals_only": True}
    _note_what_if(run, user)
    plans = {
        name: _only(plan, (*PLAN_FIELDS, "prices"))
        | {"rows": [_only(row, ROW_FIELDS) for row in plan["rows"]]}
        for name, plan in plans.items()
    }
    return _only(result, RUN_FIELDS) | {"plans": plans}


def sees_totals_only(run: Run, user: User) -> bool:
    is_guarded = run.is_what_if and bool(run.project.way) and not user.is_admin
    return is_guarded and not run.publications.exists()


def require_deals(run: Run, user: User) -> None:
    """Call it before showing any of a run's rows that did not come from `visible_result`."""
    if sees_totals_only(run, user):
        raise Refusal(
            _("A manager sees only the totals of a what-if run. Its payments would reveal values.")
        )
    _note_what_if(run, user)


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


def _totals(plan: dict[str, Any]) -> dict[str, Any]:
    payments = [Decimal(row["payment"]) for row in plan["rows"]]
    extremes = {"largest_bill": str(abs(min(payments))), "largest_receipt": str(max(payments))}
    return _only(plan, PLAN_FIELDS) | extremes | {"rows": []}


def _note_what_if(run: Run, user: User) -> None:
    """The review counts these. One entry for each manager and run is enough."""
    if run.is_what_if and not user.is_admin:
        hers = audit.entries(run.project).filter(
            action="run.what_if_viewed", actor=f"staff:{user.get_username()}"
        )
        if all(entry.details["run"] != run.number for entry in hers):
            audit.record(run.project, user, "run.what_if_viewed", run=run.number)


def _only(data: dict[str, Any], fields: tuple[str, ...]) -> dict[str, Any]:
    return {field: data[field] for field in fields if field in data}
