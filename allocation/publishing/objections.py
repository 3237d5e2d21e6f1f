"""Owners' objections to a published result, and an admin's replies."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from allocation.models import Objection, Reply
from allocation.publishing.acceptances import acceptances_of, result_in_force
from projects.access import require_admin
from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner, Project
from projects.refusal import Refusal
from surveys.mail.notices import notify_reply

# An objection can never be deleted, so one link must not be able to fill the admin's queue.
MOST_UNANSWERED = 10


def objections(project: Project | None = None) -> QuerySet[Objection]:
    found = Objection.objects.select_related("owner", "publication__project", "reply__replied_by")
    return found.filter(publication__project=project) if project else found


@transaction.atomic
def object_to_result(owner: Owner, publication_number: int, text: str) -> Objection:
    publication = result_in_force(owner, publication_number)
    text = text.strip()
    if not text:
        raise Refusal(_("Please write what you object to."))
    unanswered = publication.objections.filter(owner=owner, reply=None)
    repeated = unanswered.filter(text=text).first()
    if repeated and owner.pk in acceptances_of(publication).objecting:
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
