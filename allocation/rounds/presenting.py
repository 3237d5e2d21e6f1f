"""Showing owners a round once its prices are solved, and taking it back after a correction."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from allocation.models import Pricing, Round
from allocation.rounds import pricing
from allocation.rounds.counting import unclosed_round
from allocation.rounds.owner import notices
from projects.history import audit
from projects.models import Correction, Project

# Owners get this long after a reopening, or as long as the round first gave if that is less.
TIME_TO_LIST_AGAIN = timedelta(days=3)


@transaction.atomic
def present_prices(project: Project) -> None:
    """Open the round that waits, if its prices are ready, and write to the owners."""
    project.lock()
    round, now = unclosed_round(project), timezone.now()
    if not (round and round.status == Round.Status.PRICING and round.pricing.is_done):
        return
    if round.opened_at or round.closes_at <= now:
        least = min(TIME_TO_LIST_AGAIN, round.closes_at - round.asked_at)
        round.closes_at = max(round.closes_at, now + least)
    if round.opened_at:
        round.reopened_at = now
    round.status, round.opened_at = Round.Status.OPEN, round.opened_at or now
    round.save()
    if project.unsealed_at is None:
        project.unsealed_at = now
        project.save(update_fields=["unsealed_at"])
    audit.record(
        project,
        None,
        "round.reopened" if round.reopened_at else "round.opened",
        round=round.number,
        closes_at=round.closes_at,
        inputs_hash=round.pricing.inputs_hash,
    )
    notices.invite(round)


def present_solved_prices() -> None:
    """For a worker that stopped between solving the prices and presenting them."""
    solved = Round.objects.filter(status=Round.Status.PRICING, pricing__status=Pricing.Status.DONE)
    for round in solved.select_related("project"):
        present_prices(round.project)


def follow_correction(correction: Correction) -> None:
    """It runs in the correction's transaction, so no list is saved against outdated apartments.

    An open round keeps its prices when only answers or owners have changed.
    """
    project = correction.project
    round = unclosed_round(project)
    if round is None:
        return
    if project.is_open:  # The survey was reopened before the first round had its prices.
        pricing.cancel_pricings(project)
        audit.record(project, correction.made_by, "round.withdrawn", round=round.number)
        round.delete()
        return
    if round.status == Round.Status.OPEN:
        if pricing.offer_hash(project) == round.pricing.offer_hash:
            return
        round.status, round.earlier_pricing = Round.Status.PRICING, round.pricing
        notices.withdraw_calls(round)
    round.pricing = pricing.request_prices(project)
    round.save()
