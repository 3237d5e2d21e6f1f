"""Opening, closing and reopening a survey."""

import hashlib
import json
import secrets
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.history import audit
from projects.history.corrections import changing
from projects.models import Correction, Project
from projects.refusal import Refusal
from projects.setup.readiness import readiness
from projects.setup.stored_inputs import apartment_inputs
from surveys.answers.stored_valuations import ensure_valuations
from surveys.models import Survey
from surveys.models.links import make_missing_links
from surveys.questionnaire.pairs import paper_pairs, questions_of
from surveys.roster import progress

LONGEST_SURVEY = timedelta(days=5 * 365)


@transaction.atomic
def open_survey(project: Project, actor: User, closes_at: datetime | None = None) -> None:
    """Fix the questions, apartments, rules and lottery, and give each owner her link."""
    project.lock()
    if not project.is_draft:
        raise Refusal(_("The survey has already been opened."))
    _require_future(closes_at)
    if unready := [str(item.text) for item in readiness(project) if not item.ok]:
        raise Refusal("\n".join([_("The survey cannot open yet."), *unready]))
    pairs = [pair._asdict() for pair in paper_pairs(project, questions_of(project))]
    project.status = Project.Status.OPEN
    project.seed = secrets.token_hex(32)
    project.opened_at, project.closes_at = timezone.now(), closes_at
    project.save(update_fields=["status", "seed", "opened_at", "closes_at"])
    survey = Survey.objects.create(
        project=project,
        fingerprint=fingerprint(project),
        rules_at_opening=project.rules.to_json(),
        paper_pairs=pairs,
    )
    make_missing_links(project)
    audit.record(
        project,
        actor,
        "survey.opened",
        fingerprint=survey.fingerprint,
        seed_hash=project.seed_hash,
        closes_at=closes_at,
    )


@transaction.atomic
def close_survey(project: Project, actor: User | None) -> None:
    """Fix the answers and store the valuations. No actor means that the closing date came."""
    project.lock()
    if not project.is_open:
        raise Refusal(_("The survey is not open."))
    project.status, project.closed_at = Project.Status.CLOSED, timezone.now()
    project.save(update_fields=["status", "closed_at"])
    # A correction may have left an apartment incomplete. That must not keep the survey open:
    # launching a run asks for the valuations again, and says what is wrong.
    with suppress(Refusal):
        ensure_valuations(project)
    audit.record(project, actor, "survey.closed", **progress(project)._asdict())


def close_due_surveys() -> None:
    due = Project.objects.filter(status=Project.Status.OPEN, closes_at__lte=timezone.now())
    for project in due.all():
        with transaction.atomic():
            project.lock()
            if due.filter(pk=project.pk).exists():
                close_survey(project, None)


def reopen_survey(project: Project, actor: User, reason: str) -> None:
    """A correction, which makes earlier runs stale. The survey then has no closing date."""
    with changing(project, actor, "survey.reopened", reason=reason):
        if project.published_at or project.unsealed_at:
            raise Refusal(
                _("Owners have seen the new apartments, so the survey cannot be reopened.")
            )
        if not project.has_closed:
            raise Refusal(_("The survey has not closed."))
        project.status, project.closed_at, project.closes_at = Project.Status.OPEN, None, None
        project.save(update_fields=["status", "closed_at", "closes_at"])


@transaction.atomic
def set_closing_date(project: Project, actor: User, closes_at: datetime | None) -> None:
    """None leaves the survey open until someone closes it."""
    project.lock()
    if not project.is_open:
        raise Refusal(_("The survey is not open."))
    _require_future(closes_at)
    project.closes_at = closes_at
    project.save(update_fields=["closes_at"])
    audit.record(project, actor, "closing_date.changed", closes_at=closes_at)


def follow_correction(instance: Correction, raw: bool, **signal: Any) -> None:
    """For outside programs that save a correction themselves. `raw` means a restored row."""
    if not raw:
        instance.project.survey.match_links_to_owners()


def fingerprint(project: Project) -> str:
    """A hash of what opening fixes: the apartments and their owners, questions and rules."""
    fixed = {
        "inputs": apartment_inputs(project).to_json(),
        "questions": list(project.characteristics.values_list("key", "texts")),
        "rules": project.rules.to_json(),
        # With the secret seed in it, the hash cannot confirm a guess at the new apartments.
        "seed": project.seed,
    }
    return hashlib.sha256(json.dumps(fixed, sort_keys=True).encode()).hexdigest()


def _require_future(closes_at: datetime | None) -> None:
    if closes_at and closes_at <= timezone.now():
        raise Refusal(_("The closing date must be in the future."))
    if closes_at and closes_at > timezone.now() + LONGEST_SURVEY:
        raise Refusal(_("The closing date is more than five years away. Check the year."))
