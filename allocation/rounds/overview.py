"""Where a project's rounds stand, for the manager's next step."""

from dataclasses import dataclass
from typing import Any

from allocation.models import Pricing, Round
from allocation.rounds.counting import project_rounds
from allocation.rounds.lifecycle import announced_rounds, holds_rounds, require_may_open
from allocation.rounds.pricing import Movement, movement
from allocation.rounds.progress import RoundProgress, round_progress
from projects.models import Project
from projects.refusal import Refusal


@dataclass(frozen=True)
class RoundsStanding:
    announced: int
    last: Round | None
    next_number: int | None  # of the round that could be opened now
    pricing: Pricing | None  # the last round's own until it closes, and then the one after it
    progress: RoundProgress | None
    moved: Movement | None

    @property
    def is_running(self) -> bool:
        return bool(self.last and not self.last.is_closed)

    @property
    def is_due(self) -> bool:
        """Whether an announced round is still to come."""
        return bool(self.next_number and self.next_number <= self.announced)

    @property
    def state(self) -> dict[str, Any]:
        return pricing_state(self.last, self.pricing)


def rounds_standing(project: Project) -> RoundsStanding | None:
    """None for a project that has no rounds and can have none."""
    if not (project.unsealed_at or holds_rounds(project)):
        return None
    last = project_rounds(project).last()
    try:
        next_number = require_may_open(project)
    except Refusal:
        next_number = None
    pricing = latest_pricing(last) if last else None
    later_prices = pricing.prices if last and pricing and last.is_closed else {}
    return RoundsStanding(
        announced=announced_rounds(project),
        last=last,
        next_number=next_number,
        pricing=pricing,
        progress=round_progress(last) if last and last.opened_at else None,
        moved=movement(last.pricing.prices, later_prices) if last else None,
    )


def latest_pricing(round: Round) -> Pricing | None:
    return round.project.pricings.defer("inputs_json").first() if round.is_closed else round.pricing


def pricing_state(round: Round | None, pricing: Pricing | None) -> dict[str, Any]:
    """What `live.js` follows. The page is fetched again when `version` changes."""
    if not (round and pricing):
        return {"working": False, "version": ""}
    is_presenting = round.status == Round.Status.PRICING and pricing.is_done
    return {
        "working": pricing.is_unfinished or is_presenting,
        "version": f"{round.status} {pricing.pk} {pricing.status}",
        "activity": pricing.activity,
        "done": pricing.stage_done,
    }
