"""Proposing an amendment, and the owners' answers to it."""

from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from allocation.amendments import notices
from allocation.amendments.breaches import needs_consent
from allocation.amendments.deals import holders, holdings
from allocation.amendments.progress import OPEN, Status, Tracker, amendments
from allocation.amendments.terms import Terms, changes_of, written
from allocation.models import Amendment, Consent, Publication
from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner, Project
from projects.refusal import Refusal


def require_publication(project: Project) -> Publication:
    if publication := project.publications.select_related("run").first():
        return publication
    raise Refusal(_("This project has no published result yet."))


@transaction.atomic
def propose(
    project: Project, actor: User, terms: Terms, amount: Decimal, note: str = ""
) -> Amendment:
    """The owner of `terms.old` receives the amount, or pays it if it is below zero."""
    project.lock()
    publication = require_publication(project)
    decimals = publication.run.rules.decimals
    fields = {
        "kind": terms.kind,
        "old": terms.old,
        "other": terms.other,
        "changes": changes_of(terms, amount, holdings(publication), decimals),
        "amount": written(amount, decimals),
        "area": terms.area,
        "note": note.strip(),
    }
    # A form that is sent twice proposes once.
    for same in amendments(project).filter(decision=None, **fields):
        if Tracker(publication).status(same) in OPEN:
            return same
    amendment = publication.amendments.create(
        number=amendments(project).count() + 1, proposed_by=actor, **fields
    )
    audit.record(
        project,
        actor,
        "amendment.proposed",
        amendment=amendment.number,
        kind=terms.kind,
        apartments=amendment.old_ids,
        amount=amendment.amount,
    )
    if needs_consent(amendment):
        owners = holders(publication)
        notices.ask_for_consent(amendment, {owners[old] for old in amendment.old_ids})
    return amendment


@transaction.atomic
def answer_amendment(owner: Owner, number: int, *, agrees: bool) -> None:
    """She can change her mind until an admin decides."""
    owner.project.lock()
    _save_consent(owner.project, number, owner, agrees, None)


@transaction.atomic
def record_consent(
    project: Project, actor: User, number: int, owner: Owner, *, agrees: bool
) -> None:
    """Staff record an answer that she signed on paper. She is told of it."""
    project.lock()
    if consent := _save_consent(project, number, owner, agrees, actor):
        notices.tell_of_paper(owner, f"consent-{consent.pk}")


def _save_consent(
    project: Project, number: int, owner: Owner, agrees: bool, recorder: User | None
) -> Consent | None:
    tracker = Tracker(require_publication(project))
    amendment = amendments(project).get(number=number)
    if (status := tracker.status(amendment)) not in OPEN:
        problem = _("This amendment is no longer open: %(status)s.")
        raise Refusal(problem % {"status": Status(status).label})
    answers = tracker.consents(amendment)
    if owner not in answers:
        raise Refusal(_("This amendment does not touch this owner's deal."))
    earlier = answers[owner]
    if earlier and earlier.agrees == agrees and (recorder or not earlier.recorded_by):
        return None
    if recorder and not recorder.is_admin and earlier and not earlier.recorded_by:
        raise Refusal(_("The owner answered online. Only an admin can replace that."))
    audit.record(
        project,
        recorder or owner,
        "amendment.agreed" if agrees else "amendment.declined",
        amendment=number,
        owner=owner.key,
    )
    return amendment.consents.create(owner=owner, agrees=agrees, recorded_by=recorder)
