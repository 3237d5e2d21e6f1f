"""Asking a worker for a round's prices, solving them, and saying how far they moved."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from statistics import median
from typing import Any, NamedTuple

from django.utils import timezone, translation

from allocation.computation.plan_json import plan_json
from allocation.computation.problem import pose
from allocation.engine.progress import Progress
from allocation.models import Pricing
from allocation.rounds.counting import inputs_with_rounds
from allocation.runs.execution import work
from config.backends.queueing import enqueue
from projects.inputs import Inputs
from projects.models import Project
from projects.rules import Rules
from projects.setup.readiness import readiness
from projects.setup.stored_inputs import apartment_inputs
from surveys.answers.stored_valuations import ensure_valuations


class Movement(NamedTuple):
    typical: Decimal
    largest: Decimal


def request_prices(project: Project) -> Pricing:
    """For the project as it stands, under its lock. Prices that still hold are not solved again."""
    inputs, rules = inputs_with_rounds(project), project.rules
    content = inputs.to_json()
    inputs_hash = _hashed([content, rules.to_json()])
    latest = project.pricings.first()
    if latest and latest.inputs_hash == inputs_hash and (latest.is_done or latest.is_unfinished):
        return latest
    cancel_pricings(project)
    pricing = Pricing(
        project=project,
        chosen_rules=rules.to_json(),
        language=translation.get_language() or project.language,
        inputs_hash=inputs_hash,
        offer_hash=offer_hash(project),
    )
    if problems := [str(item.text) for item in readiness(project) if not item.ok]:
        pricing.status, pricing.ended_at = Pricing.Status.FAILED, timezone.now()
        pricing.failure, pricing.failure_detail = Pricing.Failure.INPUT, "\n".join(problems)
        pricing.save()
    else:
        ensure_valuations(project)
        pricing.inputs_json = json.dumps(content, separators=(",", ":"))
        pricing.save()
        enqueue("allocation.tasks.solve_prices", pricing.pk)
    return pricing


def cancel_pricings(project: Project) -> None:
    project.pricings.filter(status__in=Pricing.UNFINISHED).update(
        status=Pricing.Status.CANCELLED, ended_at=timezone.now(), inputs_json=""
    )


def offer_hash(project: Project) -> str:
    """Who owns an old apartment, and how many rounds there are, change nobody's choice."""
    inputs = apartment_inputs(project)
    unowned = replace(inputs, old=tuple(replace(unit, owner="") for unit in inputs.old))
    rules = {name: rule for name, rule in project.rules.to_json().items() if name != "rounds"}
    return _hashed([unowned.to_json(), rules])


def solve_prices(pricing: Pricing) -> None:
    """The plan `price_list` of a run on the same inputs, without that run's other plans."""

    def solve(progress: Progress) -> dict[str, Any]:
        progress("values", 0.0)
        rules, seed = Rules.from_json(pricing.chosen_rules), pricing.project.seed
        problem = pose(Inputs.from_json(json.loads(pricing.inputs_json)), rules, seed)
        plan = problem.solve(seed, plans=["price_list"], progress=progress).plans["price_list"]
        written = plan_json(problem, plan)
        credits = {row["old"]: row["credit"] for row in written["rows"]}
        return {"prices": written["prices"], "credits": credits}

    def store(found: dict[str, Any]) -> None:
        Pricing.objects.filter(pk=pricing.pk).update(inputs_json="", **found)

    with translation.override(pricing.language):
        work(pricing, solve, store)


def movement(before: Mapping[str, str], after: Mapping[str, str]) -> Movement | None:
    """The median and the largest change of a price, up or down."""
    moves = [abs(Decimal(after[key]) - Decimal(before[key])) for key in after if key in before]
    return Movement(median(moves), max(moves)) if moves else None


def _hashed(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
