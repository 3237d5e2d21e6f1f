"""Signed papers and refusals that staff record, and the majority that a project needs."""

from datetime import date

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from allocation.amendments import notices
from allocation.amendments.deals import current_deals
from allocation.amendments.proposing import require_publication
from allocation.closing.standing import last_change, stance_of
from allocation.models import Signature
from config.i18n import dates
from projects.access import require_admin
from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner, Project
from projects.refusal import Refusal
from projects.setup.editing import from_to

PAPER_KINDS = (Signature.Kind.SIGNED, Signature.Kind.REFUSED)


@transaction.atomic
def record_signature(
    project: Project, actor: User, owner: Owner, *, publication: int, kind: str, dated: date
) -> Signature:
    """`publication` is the number of the result that the paper is about. She is told of it."""
    project.lock()
    in_force = require_publication(project)
    if in_force.number != publication:
        raise Refusal(_("This paper is about a result that is not the one in force."))
    if not any(deal.new for deal in current_deals(in_force, owner)):
        raise Refusal(_("This owner has no deal to sign."))
    first = timezone.localdate(in_force.published_at)
    if not first <= dated <= timezone.localdate():
        problem = _("The date must be between %(first)s, when the result was published, and today.")
        raise Refusal(problem % {"first": dates.day(first)})
    if kind == Signature.Kind.SIGNED and dated < (changed := last_change(in_force, owner) or first):
        problem = _("This owner's deals changed on %(day)s. An earlier paper does not accept them.")
        raise Refusal(problem % {"day": dates.day(changed)})
    stance = stance_of(in_force, owner)
    if (stance.state, stance.day) == (kind, dated):
        return in_force.signatures.filter(owner=owner, kind=kind, dated=dated).latest("id")
    signature = in_force.signatures.create(owner=owner, kind=kind, dated=dated, recorded_by=actor)
    audit.record(
        project,
        actor,
        "signature.recorded",
        owner=owner.key,
        publication=publication,
        kind=kind,
        dated=dated,
    )
    notices.tell_of_paper(owner, f"signature-{signature.pk}")
    return signature


@transaction.atomic
def set_majority(project: Project, actor: User, majority: float | None) -> None:
    """A percentage of the old apartments, or None for two thirds."""
    require_admin(actor)
    project.lock()
    if majority != project.majority:
        change = from_to(project.majority, majority)
        project.majority = majority
        project.save(update_fields=["majority"])
        audit.record(project, actor, "majority.changed", majority=change)
