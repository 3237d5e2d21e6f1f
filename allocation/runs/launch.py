"""Launching and cancelling runs."""

import hashlib
import json

from django.db import transaction
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from allocation.models import Run, Snapshot
from allocation.rounds.counting import inputs_with_rounds, unclosed_round
from config.backends.queueing import enqueue
from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal
from projects.rules import Rules
from projects.setup.readiness import readiness
from projects.setup.rule_changes import require_same_terms
from surveys.answers.staff_entry import staff_entered
from surveys.answers.stored_valuations import ensure_valuations


@transaction.atomic
def launch_run(
    project: Project,
    actor: User,
    *,
    rules: Rules | None = None,
    search: bool = False,
    idempotency_key: str = "",
) -> Run:
    """Queue a run, under the announced rules unless others are given.

    A key that was used before gives back its run. Every run has the project's one seed, so
    launching again never draws the lottery again.
    """
    project.lock()
    rules = rules or project.rules
    search = search or rules.binding_plan == "min_envy_search"
    if idempotency_key and (run := project.runs.filter(idempotency_key=idempotency_key).first()):
        if (run.rules, run.search) != (rules, search):
            raise Refusal(
                _("This request already launched run %(number)s, with other choices.")
                % {"number": run.number}
            )
        return run
    _check_launch(project, rules, search)
    ensure_valuations(project)
    inputs = inputs_with_rounds(project)
    run = Run.objects.create(
        project=project,
        number=project.runs.count() + 1,
        revision=project.revision,
        chosen_rules=rules.to_json(),
        rounds_held=len(inputs.rounds),
        is_what_if=rules != project.rules,
        search=search,
        launched_by=actor,
        language=get_language() or project.language,
        idempotency_key=idempotency_key,
    )
    snapshot = Snapshot.objects.create(
        run=run,
        seed=project.seed,
        inputs_json=json.dumps(inputs.to_json(), separators=(",", ":")),
        staff_entered=staff_entered(project),
    )
    audit.record(
        project,
        actor,
        "run.launched",
        run=run.number,
        rules=run.chosen_rules,
        inputs_hash=hashlib.sha256(snapshot.inputs_json.encode()).hexdigest(),
    )
    enqueue("allocation.tasks.solve_run", run.pk)
    return run


@transaction.atomic
def cancel_run(run: Run, actor: User) -> None:
    """Its worker notices within a second or two, and stores nothing."""
    unfinished = Run.objects.filter(pk=run.pk, status__in=Run.UNFINISHED)
    if not unfinished.update(status=Run.Status.CANCELLED, ended_at=timezone.now()):
        raise Refusal(_("This run has already ended."))
    audit.record(run.project, actor, "run.cancelled", run=run.number)
    run.refresh_from_db()


def _check_launch(project: Project, rules: Rules, search: bool) -> None:
    if not project.has_closed:
        raise Refusal(_("Close the survey before you launch a run."))
    if round := unclosed_round(project):
        raise Refusal(_("Round %(number)s has not closed yet.") % {"number": round.number})
    if project.unsealed_at and not (rules.has_price_list and rules.model != "additive"):
        raise Refusal(
            _("After a round of shortlists, a run needs a price list and the multiplicative model.")
        )
    require_same_terms(project, rules)
    if problems := [item.text for item in readiness(project) if not item.ok]:
        raise Refusal("\n".join([_("The project is not ready for a run:"), *map(str, problems)]))
    for other in project.runs.filter(status__in=Run.UNFINISHED, revision=project.revision):
        if (other.rules, other.search) == (rules, search):
            raise Refusal(
                _("Run %(number)s is already computing these plans.") % {"number": other.number}
            )
