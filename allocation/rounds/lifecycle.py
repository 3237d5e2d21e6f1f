"""Opening and closing rounds. A round waits for its prices, takes lists, and then closes."""

from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from allocation.models import Round
from allocation.rounds import pricing
from allocation.rounds.counting import unclosed_round
from allocation.rounds.owner import notices
from allocation.rounds.presenting import present_prices
from allocation.rounds.progress import round_progress
from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal
from projects.rules.plans import ROUNDS
from projects.setup.editing import reload
from projects.setup.readiness import readiness
from surveys.answers.stored_valuations import ensure_valuations

LONGEST_ROUND = timedelta(days=365)


def announced_rounds(project: Project) -> int:
    return (project.rules if project.is_draft else project.survey.rules).rounds


def holds_rounds(project: Project) -> bool:
    rules = project.rules
    is_sealed = project.way == Project.Way.SEALED
    return rules.has_price_list and rules.model != "additive" and not is_sealed


def require_may_open(project: Project) -> int:
    """Returns the number that the round would have."""
    if not holds_rounds(project):
        raise Refusal(
            _("Rounds need a price list and the multiplicative model. A sealed survey has none.")
        )
    if not project.has_closed:
        raise Refusal(_("Close the survey before you open a round."))
    if project.published_at:
        raise Refusal(_("A result has been published, so there can be no more rounds."))
    if current := unclosed_round(project):
        raise Refusal(_("Round %(number)s has not closed yet.") % {"number": current.number})
    number = project.rounds.count() + 1
    if ROUNDS.most and number > ROUNDS.most:
        raise Refusal(_("A project can have %(most)s rounds at most.") % {"most": ROUNDS.most})
    return number


@transaction.atomic
def open_round(project: Project, actor: User, closes_at: datetime, reason: str = "") -> Round:
    """Owners are invited, and the apartments unsealed, as soon as the prices are solved."""
    project.lock()
    number, reason = require_may_open(project), reason.strip()
    _require_future(closes_at)
    if number > announced_rounds(project) and not reason:
        raise Refusal(_("This round was not announced. Give a reason; owners will see it."))
    if problems := [str(item.text) for item in readiness(project) if not item.ok]:
        raise Refusal("\n".join([_("The round cannot open yet."), *problems]))
    _outdate_runs(project)
    last = project.rounds.last()
    round = project.rounds.create(
        number=number,
        pricing=pricing.request_prices(project),
        earlier_pricing_id=last.pricing_id if last else None,
        reason=reason,
        opened_by=actor,
        closes_at=closes_at,
    )
    audit.record(project, actor, "round.asked", round=number, closes_at=closes_at, reason=reason)
    present_prices(project)
    round.refresh_from_db()
    return round


@transaction.atomic
def close_round(round: Round, actor: User | None) -> None:
    """Fix the lists, and solve the prices again. No actor means that the deadline came."""
    project = _locked(round)
    if round.status != Round.Status.OPEN:
        raise Refusal(_("Round %(number)s is not open.") % {"number": round.number})
    round.status, round.closed_at = Round.Status.CLOSED, timezone.now()
    round.save(update_fields=["status", "closed_at"])
    notices.withdraw_calls(round)
    pricing.request_prices(project)
    counts = round_progress(round)._asdict()
    audit.record(project, actor, "round.closed", round=round.number, **counts)


def close_due_rounds() -> None:
    due = Round.objects.filter(status=Round.Status.OPEN, closes_at__lte=timezone.now())
    for round in due.select_related("project"):
        with transaction.atomic():
            round.project.lock()
            if due.filter(pk=round.pk).exists():
                close_round(round, None)


@transaction.atomic
def set_deadline(round: Round, actor: User, closes_at: datetime) -> None:
    """The owners are told."""
    project = _locked(round)
    if round.is_closed:
        raise Refusal(_("Round %(number)s is not open.") % {"number": round.number})
    _require_future(closes_at)
    if closes_at == round.closes_at:
        return
    round.closes_at = closes_at
    round.save(update_fields=["closes_at"])
    entry = audit.record(
        project, actor, "round.deadline_changed", round=round.number, closes_at=closes_at
    )
    if round.takes_lists:
        notices.tell_of_deadline(round, entry.number)


@transaction.atomic
def withdraw_round(round: Round, actor: User) -> None:
    """Take back a round that no owner has seen, because it has had no prices."""
    project = _locked(round)
    if round.opened_at:
        raise Refusal(_("Owners have seen this round, so it cannot be withdrawn."))
    pricing.cancel_pricings(project)
    audit.record(project, actor, "round.withdrawn", round=round.number)
    round.delete()


@transaction.atomic
def retry_prices(round: Round, actor: User) -> None:
    project = _locked(round)
    if round.status != Round.Status.PRICING:
        raise Refusal(_("This round already has its prices."))
    round.pricing = pricing.request_prices(project)
    round.save(update_fields=["pricing"])
    audit.record(project, actor, "round.prices_retried", round=round.number)


def _locked(round: Round) -> Project:
    project = round.project
    project.lock()
    reload(round)
    round.project = project
    return project


def _outdate_runs(project: Project) -> None:
    """A run from before this round must not be published after it."""
    if project.runs.filter(revision=project.revision).exists():
        project.revision += 1
        project.status = Project.Status.CLOSED
        project.save(update_fields=["revision", "status"])
        ensure_valuations(project)


def _require_future(closes_at: datetime) -> None:
    if closes_at <= timezone.now():
        raise Refusal(_("The deadline must be in the future."))
    if closes_at > timezone.now() + LONGEST_ROUND:
        raise Refusal(_("The deadline is more than a year away. Check the year."))
