"""All that a page needs to show a run's progress or results to one member of staff."""

from typing import Any

from allocation.models import Analysis, Run
from allocation.publishing import review
from allocation.publishing.publish import current_publication, standing_rules
from allocation.reports import charts, summaries
from allocation.runs import analyses as evidence
from allocation.runs.visibility import visible_findings, visible_result
from config.web.paging import page_of
from projects.access import StaffRequest, may_see_answers
from projects.promises.limits import payment_limits
from projects.rules.sentences import describe_rules, differences


def run_state(run: Run) -> dict[str, Any]:
    """What a waiting page polls. `version` changes whenever there is more to show."""
    analyses = list(run.analyses.values_list("status", flat=True))
    waiting = sum(status in Run.UNFINISHED for status in analyses)
    return {
        "version": f"{'working' if run.is_unfinished else run.status}-{len(analyses) - waiting}",
        "working": run.is_unfinished or waiting > 0,
        "activity": run.activity,
        "done": run.stage_done,
    }


def run_context(request: StaffRequest, run: Run) -> dict[str, Any]:
    project = run.project
    publication = run.publications.first()
    in_force = publication is not None and publication == current_publication(project)
    rules = standing_rules(run)
    context = {
        "project": project,
        "run": run,
        "currency": run.rules.currency,
        # Read before the findings, so that one finishing in between is polled for and not missed.
        "state": run_state(run),
        "rule_sentences": describe_rules(rules),
        "differences": differences(project.survey.rules, rules),
        "publication": publication if in_force else None,
        "superseded": None if in_force else publication,
        "waiting": review.waiting_submission(run),
        "submissions": run.submissions.select_related("submitted_by", "decision__decided_by"),
    }
    return context | _results(request, run) if run.is_done else context


def _results(request: StaffRequest, run: Run) -> dict[str, Any]:
    result, found = visible_result(run, request.user), visible_findings(run, request.user)
    plans = summaries.plan_summaries(result)
    price_list = next((plan for plan in plans if plan.key == "price_list"), None)
    if run.rules.binding_plan == "price_list":
        plans.sort(key=lambda plan: plan is not price_list)
    rows = summaries.side_by_side(run.project, plans)
    analyses = list(run.analyses.filter(kind__in=evidence.readable_kinds(request.user, run)))
    context = {
        "result": result,
        "found": found,
        "plans": plans,
        "rows": rows,
        "row_count": len(run.snapshot.inputs.old),
        "price_list": price_list,
        "page": page_of(request, summaries.matching(rows, request.GET.get("q", ""))),
        "sees_owners": may_see_answers(request.user, run.project),
        "analyses": {analysis.kind: analysis for analysis in analyses},
        "is_constrained": _is_constrained(run),
    }
    if practice := found.get(Analysis.Kind.PRACTICE):
        context["practice"] = summaries.practice_summaries(practice)
    if raw := found.get(Analysis.Kind.WITHOUT_ADJUSTMENT):
        again = {plan.key: plan for plan in summaries.plan_summaries(raw)}
        context["raw_plans"] = [(plan, again[plan.key]) for plan in plans if plan.key in again]
    if curve := found.get(Analysis.Kind.CAP_CURVE):
        context["cap_chart"] = charts.cap_chart(curve, run.rules.currency)
    if losses := found.get(Analysis.Kind.WORSE_OFF):
        context["losses"] = [
            (plan, losses["plans"][plan.key]) for plan in plans if losses["plans"][plan.key]
        ]
    return context


def _is_constrained(run: Run) -> bool:
    """Whether any cap or promise applies, which limits what "least" and "none" mean."""
    terms = ("min_added_area", "min_floors_up")
    old = run.snapshot.inputs.old
    limits = payment_limits(run.snapshot.inputs, run.rules).values()
    if any(limit.amount is not None for limit in limits):
        return True
    return any(unit.pinned or unit.requires for unit in old) or any(
        getattr(holder, term) is not None for holder in (run.rules, *old) for term in terms
    )
