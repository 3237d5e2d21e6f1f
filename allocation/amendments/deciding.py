"""Approving an amendment, or cancelling it."""

import json

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from allocation.amendments import notices, record
from allocation.amendments.progress import Status, Tracker, amendments
from allocation.amendments.proposing import require_publication
from allocation.models import Amendment, AmendmentDecision
from config.i18n.listing import some_of
from projects.access import require_admin
from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal


def check_approvable(amendment: Amendment, actor: User, tracker: Tracker) -> None:
    _require_undecided(amendment)
    if amendment.publication_id != tracker.in_force.pk:
        raise Refusal(_("The result that it would amend has been replaced. Propose it again."))
    if earlier := tracker.overtaken_by(amendment):
        problem = _("Amendment %(number)s has since changed one of its deals or apartments.")
        raise Refusal(problem % {"number": earlier.number})
    answers, status = tracker.consents(amendment).items(), tracker.status(amendment)
    if status == Status.DECLINED:
        owners = [str(owner) for owner, consent in answers if consent and not consent.agrees]
        raise Refusal(_("These owners have declined: %(owners)s.") % {"owners": some_of(owners)})
    if status == Status.WAITING:
        owners = [str(owner) for owner, consent in answers if not consent]
        problem = _("These owners have not agreed yet: %(owners)s.")
        raise Refusal(problem % {"owners": some_of(owners)})
    if amendment.proposed_by_id == actor.pk and not settings.ALLOW_SELF_REVIEW:
        raise Refusal(_("You proposed this amendment, so another admin must approve it."))


@transaction.atomic
def approve(project: Project, actor: User, number: int, reason: str) -> Amendment:
    require_admin(actor)
    project.lock()
    tracker = Tracker(require_publication(project))
    amendment = amendments(project).get(number=number)
    check_approvable(amendment, actor, tracker)
    answers, now = tracker.consents(amendment), timezone.now()
    agreed = [old for old in amendment.old_ids if answers[tracker.owners[old]]]
    entry = record.next_entry(amendment, agreed, now)
    AmendmentDecision.objects.create(
        amendment=amendment,
        publication=amendment.publication,
        position=entry["number"],
        entry_json=json.dumps(entry, sort_keys=True),
        hash=entry["hash"],
        reason=_given(reason),
        decided_by=actor,
        decided_at=now,
    )
    audit.record(project, actor, "amendment.approved", amendment=number, hash=entry["hash"])
    notices.tell_of_approval(amendment, set(answers))
    return amendment


@transaction.atomic
def cancel(project: Project, actor: User, number: int, reason: str) -> Amendment:
    project.lock()
    amendment = amendments(project).get(number=number)
    _require_undecided(amendment)
    AmendmentDecision.objects.create(
        amendment=amendment,
        publication=amendment.publication,
        reason=_given(reason),
        decided_by=actor,
        decided_at=timezone.now(),
    )
    audit.record(project, actor, "amendment.cancelled", amendment=number)
    notices.tell_of_cancellation(amendment)
    return amendment


def _require_undecided(amendment: Amendment) -> None:
    if hasattr(amendment, "decision"):
        raise Refusal(_("This amendment has already been decided on."))


def _given(reason: str) -> str:
    if not reason.strip():
        raise Refusal(_("Give a reason for your decision."))
    return reason.strip()
