"""Owners' objections to a published result, and an admin's replies."""

from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from allocation.amendments.proposing import require_publication
from allocation.closing.period import last_day_for_objections
from allocation.closing.standing import State, stance_of
from allocation.models import Objection, Publication, Reply
from allocation.publishing.acceptances import result_in_force
from allocation.statements.notices import send_objection_receipt
from projects.access import require_admin
from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner, Project
from projects.refusal import Refusal
from surveys.mail.notices import notify_reply

# An objection can never be deleted, so one link must not be able to fill the admin's queue.
MOST_UNANSWERED = 10


def objections(project: Project | None = None) -> QuerySet[Objection]:
    found = Objection.objects.select_related(
        "owner", "publication__project", "reply__replied_by", "entered_by"
    )
    return found.filter(publication__project=project) if project else found


@transaction.atomic
def object_to_result(
    owner: Owner, publication_number: int, text: str, *, without_code: bool = False
) -> Objection:
    """`without_code` means that it came through her link alone."""
    publication = result_in_force(owner, publication_number)
    objection, is_new = _add(publication, owner, text, without_code=without_code, entered_by=None)
    if is_new:
        audit.record(owner.project, owner, "objection.raised", objection=objection.pk)
    return objection


@transaction.atomic
def enter_objection(
    project: Project, actor: User, *, owner: Owner, text: str, received_on: date | None = None
) -> Objection:
    """Type in an objection that came on paper."""
    project.lock()
    publication, today = require_publication(project), timezone.localdate()
    day = received_on or today
    if not timezone.localdate(publication.published_at) <= day <= today:
        raise Refusal(_("The date must lie between the day of publication and today."))
    objection, is_new = _add(publication, owner, text, entered_by=actor, received_on=day)
    if is_new:
        audit.record(project, actor, "objection.entered", owner=owner.key, objection=objection.pk)
    return objection


def is_late(objection: Objection) -> bool:
    last_day = last_day_for_objections(objection.publication)
    day = objection.received_on or timezone.localdate(objection.raised_at)
    return last_day is not None and day > last_day


def _add(
    publication: Publication, owner: Owner, text: str, **origin: Any
) -> tuple[Objection, bool]:
    """Each origin has its own limit, so that whoever holds her link cannot use hers up."""
    text = text.strip()
    if not text:
        raise Refusal(_("Please write what you object to."))
    unanswered = publication.objections.filter(owner=owner, reply=None, **origin)
    repeated = unanswered.filter(text=text).first()
    if repeated and stance_of(publication, owner).state == State.OBJECTED:
        return repeated, False
    if unanswered.count() >= MOST_UNANSWERED:
        raise Refusal(_("Please wait for a reply to your earlier objections."))
    objection = Objection.objects.create(publication=publication, owner=owner, text=text, **origin)
    send_objection_receipt(objection)
    return objection, True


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
