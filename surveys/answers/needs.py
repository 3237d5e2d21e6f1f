"""Needs that money cannot replace: stating them, and seeing what became of them."""

from collections.abc import Mapping

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from config.backends.prepared_queries import prepared
from projects.history import audit
from projects.models import Owner, Project
from surveys.answers.answering import UNKNOWN, Respondent, given_through, require_answering
from surveys.answers.saved import may_show
from surveys.models import Link, Need
from surveys.roster import surveyed_owners

LONGEST_NOTE = 500
Status = Need.Status


def needs_of(project: Project) -> QuerySet[Need]:
    """Staff decide on needs, so they see them, unlike answers. Those that wait come first."""
    stated = Need.objects.filter(owner__in=surveyed_owners(project))
    stated = stated.exclude(status=Status.WITHDRAWN).order_by("-status", "pk")
    return stated.select_related("owner").prefetch_related("owner__apartments")


def waiting_needs(project: Project) -> int:
    return needs_of(project).filter(status=Status.WAITING).count()


def shown_needs(link: Link) -> list[Need]:
    return [need for need in _stated(link.owner_id) if may_show(link, need)]


@prepared
def _stated(owner_id: int) -> QuerySet[Need]:
    needs = Need.objects.filter(owner=owner_id)
    return needs.exclude(status=Status.WITHDRAWN)


@transaction.atomic
def state_needs(link: Link, notes: Mapping[str, str], by: Respondent = UNKNOWN) -> None:
    """Make these, by kind, her needs that wait for a decision. Decided ones stay as they are."""
    require_answering(link)
    shown = shown_needs(link)
    dropped = [n.pk for n in shown if n.status == Status.WAITING and notes.get(n.kind) != n.note]
    Need.objects.filter(pk__in=dropped).update(status=Status.WITHDRAWN)
    known = {(need.kind, need.note) for need in shown}
    added = Need.objects.bulk_create(
        Need(kind=kind, note=note, **given_through(link, by))
        for kind, note in notes.items()
        if (kind, note) not in known
    )
    if added or dropped:
        audit.record(link.owner.project, link.owner, "need.stated")


def standing(need: Need) -> str:
    """Its status, unless a later correction has taken the promise off her apartment."""
    if need.status != Status.CONFIRMED or not need.promise:
        return need.status
    requires, pinned = need.promise["requires"], need.promise["pinned"]
    is_kept = any(
        requires in ("", *old.requires) and pinned in ("", old.pinned)
        for old in need.owner.apartments.all()
        if old.key == need.promise["apartment"]
    )
    return Status.CONFIRMED if is_kept else Status.DECLINED


def decision_notice(owner: Owner) -> tuple[str, list[str]]:
    text = _("The project's team has answered a need that you stated. See your answers' page.")
    return _("An answer about your need"), [text]
