"""Owners' acceptances of a published result."""

from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from allocation.closing.standing import State, stance_of, standings
from allocation.models import Acceptance, Publication
from allocation.publishing.publish import current_publication
from allocation.statements.notices import send_acceptance_receipt
from projects.history import audit
from projects.models import Owner
from projects.refusal import Refusal


@dataclass(frozen=True)
class Acceptances:
    """Who accepts a publication and who objects to it. What each owner did last counts."""

    accepting: set[int]
    objecting: set[int]


def acceptances_of(publication: Publication) -> Acceptances:
    rows = standings(publication)
    return Acceptances(
        accepting={row.owner.pk for row in rows if row.stance.accepts},
        objecting={row.owner.pk for row in rows if row.stance.state == State.OBJECTED},
    )


@transaction.atomic
def accept_result(owner: Owner, publication_number: int) -> None:
    """The number is of the result that she saw: she never accepts one that replaced it since."""
    publication = result_in_force(owner, publication_number)
    if not stance_of(publication, owner).accepts:
        send_acceptance_receipt(Acceptance.objects.create(publication=publication, owner=owner))
        audit.record(owner.project, owner, "result.accepted", publication=publication.number)


def result_in_force(owner: Owner, publication_number: int) -> Publication:
    owner.project.lock()
    publication = current_publication(owner.project)
    if publication is None or publication.number != publication_number:
        raise Refusal(_("A new result was published while you were reading. Please read it first."))
    return publication
