"""What a reviewer should know of a run's rounds. It is for admins alone."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from allocation.computation.final_deals import final_deals
from allocation.computation.problem import pose
from allocation.models import Round, Run
from allocation.rounds.counting import project_rounds, replies_in
from allocation.rounds.pricing import Movement, movement


@dataclass(frozen=True)
class RoundRecord:
    """Owners are named by their ids."""

    round: Round
    skipped: list[str]
    entered_by: dict[str, list[str]]  # by member of staff
    moved: Movement | None  # from this round's prices to the next, or to the final ones


@dataclass(frozen=True)
class RoundEvidence:
    announced: int
    rounds: list[RoundRecord]
    limit_binds: list[str]
    not_listed: list[str]  # she made a list, and her final deal is on none of them


def round_evidence(run: Run) -> RoundEvidence | None:
    """For a finished run. None if it has no price list and no rounds."""
    result = run.outcome.result
    plan = result["plans"].get("price_list")
    if not (plan or run.rounds_held):
        return None
    inputs = run.snapshot.inputs
    holder = {unit.id: unit.owner for unit in inputs.old}
    deals: Mapping[str, Any] = {}
    if plan:
        problem = pose(inputs, run.rules, run.snapshot.seed)
        deals = final_deals(inputs, run.rules, problem, plan, result["auto_cap"])
    rounds = list(project_rounds(run.project)[: run.rounds_held])
    final_prices: dict[str, Any] = plan["prices"] if plan else {}
    later_prices = [*(each.pricing.prices for each in rounds), final_prices][1:]
    return RoundEvidence(
        announced=run.project.survey.rules.rounds,
        rounds=[
            RoundRecord(
                round=round,
                skipped=sorted({holder[old] for old in holder if not given.shortlists.get(old)}),
                entered_by=_entered_by(round, holder),
                moved=movement(round.pricing.prices, later),
            )
            for round, given, later in zip(rounds, inputs.rounds, later_prices, strict=True)
        ],
        limit_binds=sorted({holder[old] for old, deal in deals.items() if deal["limit_binds"]}),
        not_listed=sorted(
            {holder[old] for old, deal in deals.items() if deal["round"] and not deal["was_listed"]}
        ),
    )


def _entered_by(round: Round, holder: Mapping[str, str]) -> dict[str, list[str]]:
    history = round.shortlists.select_related("owner", "entered_by")
    held = (each for each in history if holder.get(each.apartment) == each.owner.key)
    owners: dict[str, set[str]] = {}
    for record in replies_in(round, held).records:
        if record.entered_by:
            owners.setdefault(record.entered_by.email, set()).add(record.owner.key)
    return {email: sorted(keys) for email, keys in sorted(owners.items())}
