"""Owners accept a result or object to it, and an admin replies."""

from dataclasses import dataclass

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from allocation.models import Acceptance, Objection, Publication, Reply
from allocation.publish import current_publication
from projects import audit
from projects.access import require_admin
from projects.accounts.models import User
from projects.models import Owner, Project
from projects.refusal import Refusal
from surveys.notices import notify_reply

# An objection can never be deleted, so one link must not be able to fill the admin's queue.
MOST_UNANSWERED = 10


@dataclass(frozen=True)
class Standing:
    """Owners by their latest word on one publication."""

    accepting: set[int]
    objecting: set[int]


def standing(publication: Publication) -> Standing:
    by_owner = publication.acceptances.order_by().values_list("owner")
    accepted = dict(by_owner.annotate(Max("accepted_at")))
    objected = dict(
        publication.objections.order_by().values_list("owner").annotate(Max("raised_at"))
    )
    accepting = {
        owner for owner, when in accepted.items() if owner not in objected or when > objected[owner]
    }
    return Standing(accepting, set(objected) - accepting)


def objections(project: Project | None = None) -> QuerySet[Objection]:
    found = Objection.objects.select_related("owner", "publication__project", "reply__replied_by")
    return found.filter(publication__project=project) if project else found


@transaction.atomic
def accept_result(owner: Owner, publication_number: int) -> None:
    """The number is of the result that she saw: she never accepts one that replaced it since."""
    publication = _result_in_force(owner, publication_number)
    if owner.pk not in standing(publication).accepting:
        Acceptance.objects.create(publication=publication, owner=owner)
        audit.record(owner.project, owner, "result.accepted", publication=publication.number)


@transaction.atomic
def object_to_result(owner: Owner, publication_number: int, text: str) -> Objection:
    publication = _result_in_force(owner, publication_number)
    text = text.strip()
    if not text:
        raise Refusal(_("Please write what you object to."))
    unanswered = publication.objections.filter(owner=owner, reply=None)
    repeated = unanswered.filter(text=text).first()
    if repeated and owner.pk in standing(publication).objecting:
        return repeated
    if unanswered.count() >= MOST_UNANSWERED:
        raise Refusal(_("Please wait for a reply to your earlier objections."))
    objection = Objection.objects.create(publication=publication, owner=owner, text=text)
    audit.record(owner.project, owner, "objection.raised", objection=objection.pk)
    return objection


@transaction.atomic
def reply_to_objection(objection: Objection, actor: User, text: str) -> Reply:
    require_admin(actor)
    project = objection.publication.project
    project.lock()
    if not text.strip():
        raise Refusal(_("Write a reply."))
    if Reply.objects.filter(objection=objection).exists():
        raise Refusal(_("This objection already has a reply."))
    reply = Reply.objects.create(objection=objection, text=text.strip(), replied_by=actor)
    audit.record(project, actor, "objection.answered", objection=objection.pk)
    notify_reply(objection.owner, objection.pk)
    return reply


def _result_in_force(owner: Owner, publication_number: int) -> Publication:
    owner.project.lock()
    publication = current_publication(owner.project)
    if publication is None or publication.number != publication_number:
        raise Refusal(_("A new result was published while you were reading. Please read it first."))
    return publication
