"""Publishing one plan of a run."""

from dataclasses import replace

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from allocation.amendments.replacement import carry_over_acceptances
from allocation.models import Analysis, Decision, Publication, Run
from allocation.publishing import review
from allocation.runs import analyses, bundles
from allocation.statements.storing import queue_statements
from projects.access import require_admin
from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from projects.refusal import Refusal
from projects.rules import Rules
from projects.rules.sentences import differences
from surveys.mail.notices import notify_result


def current_publication(project: Project) -> Publication | None:
    return project.publications.select_related("run", "published_by").first()


def applied_rules(run: Run, plan: str) -> Rules:
    """Its rules as they were applied: this plan decides, after the rounds that were really held."""
    is_beside = run.rules.price_list or (run.rounds_held > 0 and plan != "price_list")
    return replace(run.rules, binding_plan=plan, rounds=run.rounds_held, price_list=is_beside)


def published_rules(publication: Publication) -> Rules:
    return applied_rules(publication.run, publication.plan)


def standing_rules(run: Run) -> Rules:
    """As it was last published, or else as it was launched."""
    publication = run.publications.first()
    return applied_rules(run, publication.plan if publication else run.rules.binding_plan)


def departures(publication: Publication) -> list[str]:
    """How it departs from what the owners were told."""
    return differences(Rules.from_json(publication.announced_rules), published_rules(publication))


def check_publishable(run: Run, actor: User) -> str:
    """Refuse unless this admin may publish this run. Returns the hash of its checked bundle."""
    review.require_waiting(run)
    if run.launched_by_id == actor.pk and not settings.ALLOW_SELF_REVIEW:
        raise Refusal(_("You launched this run, so another admin must publish it."))
    proofs = analyses.findings(run, [Analysis.Kind.PROOFS]).get(Analysis.Kind.PROOFS)
    if proofs is None:
        raise Refusal(_("The proofs of this run have not been checked yet."))
    if not proofs["holds"]:
        raise Refusal(_("The proofs of this run fail, so it cannot be published."))
    if proofs["bundle_hash"] != bundles.bundle_hash(run):
        raise Refusal(_("This run was altered after its proofs were checked. Launch a new run."))
    return proofs["bundle_hash"]


@transaction.atomic
def publish_run(run: Run, actor: User, plan: str, reason: str = "") -> Publication:
    require_admin(actor)
    project = run.project
    project.lock()
    bundle_hash = check_publishable(run, actor)
    reason = reason.strip()
    earlier = project.publications.count()
    check_choice(run, plan, reason)
    Decision.objects.create(
        submission=review.require_waiting(run),
        verdict=Decision.Verdict.PUBLISHED,
        comment=reason,
        decided_by=actor,
    )
    entry = audit.record(
        project,
        actor,
        "run.published",
        run=run.number,
        plan=plan,
        seed=run.snapshot.seed,
        bundle_hash=bundle_hash,
    )
    publication = Publication.objects.create(
        project=project,
        number=earlier + 1,
        run=run,
        plan=plan,
        announced_rules=project.survey.rules_at_opening,
        reason=reason,
        self_reviewed=run.launched_by_id == actor.pk,
        bundle_hash=bundle_hash,
        audit_hash=entry.hash,
        published_by=actor,
    )
    project.status, project.published_at = Project.Status.PUBLISHED, publication.published_at
    project.save(update_fields=["status", "published_at"])
    carry_over_acceptances(publication)
    queue_statements(publication)
    notify_result(project, publication.pk)
    return publication


def check_choice(run: Run, plan: str, reason: str) -> None:
    if plan not in run.outcome.result["plans"]:
        raise Refusal(_("This run has no such plan."))
    if reason:
        return
    if applied_rules(run, plan) != run.project.survey.rules:
        raise Refusal(
            _("This departs from the announced rules. Give a reason; owners will see it.")
        )
    if run.project.publications.exists():
        raise Refusal(_("This replaces a published result. Give a reason; owners will see it."))
