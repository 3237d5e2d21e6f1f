"""Needs that money cannot replace: stating them, and making promises of them."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from config.backends.prepared_queries import prepared
from projects.accounts.models import User
from projects.history import audit
from projects.models import OldApartment, Owner, Project
from projects.promises.allowed_pairs import promise_problems
from projects.promises.faults import faulty_promises
from projects.refusal import Refusal
from projects.setup.apartments import update_apartment
from projects.setup.characteristics import labels
from projects.setup.editing import reload
from projects.setup.stored_inputs import apartment_inputs
from surveys.answers.answering import UNKNOWN, Respondent, given_through, require_answering
from surveys.answers.saved import may_show
from surveys.mail.notices import notify
from surveys.models import Answer, Link, Need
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


def promisable(project: Project) -> dict[str, str]:
    """The characteristics that all new apartments on offer record, and some have."""
    rules = project.rules
    offered = [each.to_unit() for each in project.new_apartments.filter(reserved=False)]
    found = {key: {unit.has(key, rules) for unit in offered} for key in labels(project)}
    usable = {key for key, values in found.items() if True in values and None not in values}
    return {key: label for key, label in labels(project).items() if key in usable}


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


@transaction.atomic
def enter_need(project: Project, actor: User, owner: Owner, kind: str, note: str = "") -> Need:
    """One that she wrote on paper or told staff. Entering it twice enters it once."""
    project.lock()
    if kind not in Need.Kind.values:
        raise Refusal(_("Choose one of: %(choices)s.") % {"choices": ", ".join(Need.Kind.values)})
    if kind == Need.Kind.OTHER and not note:
        raise Refusal(_("Say in a few words what the need is."))
    hers = owner.needs.filter(kind=kind, note=note, status__in=[Status.WAITING, Status.CONFIRMED])
    if same := hers.first():
        return same
    need = owner.needs.create(kind=kind, note=note, source=Answer.Source.PAPER, entered_by=actor)
    audit.record(project, actor, "need.stated", owner=owner.key)
    return need


@transaction.atomic
def confirm_need(
    project: Project,
    actor: User,
    need: Need,
    *,
    apartment: str = "",
    requires: str = "",
    pinned: str = "",
    reply: str = "",
) -> None:
    """Promise her a characteristic or one new apartment, which is a correction.

    With neither, staff vouch that every new apartment meets the need.
    """
    _lock_undecided(project, need)
    if requires or pinned:
        old = _her_apartment(need.owner, apartment)
        values: dict[str, Any] = {"pinned": pinned} if pinned else {}
        if requires and requires not in old.requires:
            values["requires"] = [*old.requires, requires]
        update_apartment(project, actor, old, values, reason=_("A need became a promise."))
        inputs, rules = apartment_inputs(project), project.rules
        if problems := list(faulty_promises(inputs, rules)) or promise_problems(inputs, rules):
            raise Refusal("\n".join([_("This promise could not be kept:"), *problems]))
        need.promise = {"apartment": old.key, "requires": requires, "pinned": pinned}
    _decide(project, actor, need, Status.CONFIRMED, reply)
    audit.record(project, actor, "need.confirmed", owner=need.owner.key, need=need.pk)


@transaction.atomic
def decline_need(project: Project, actor: User, need: Need, *, reply: str) -> None:
    _lock_undecided(project, need)
    if not reply.strip():
        raise Refusal(_("Tell the owner why it cannot be promised."))
    _decide(project, actor, need, Status.DECLINED, reply)
    audit.record(project, actor, "need.declined", owner=need.owner.key, need=need.pk)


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


def _lock_undecided(project: Project, need: Need) -> None:
    project.lock()
    reload(need)
    if need.status == Status.WITHDRAWN:
        raise Refusal(_("The owner has withdrawn this need."))
    if standing(need) == Status.CONFIRMED:
        raise Refusal(_("This need is a promise already. To undo that, edit the old apartment."))


def _her_apartment(owner: Owner, key: str) -> OldApartment:
    hers = list(owner.apartments.filter(key=key) if key else owner.apartments.all())
    if len(hers) != 1:
        raise Refusal(_("Say which of the owner's old apartments the promise is for."))
    return hers[0]


def _decide(project: Project, actor: User, need: Need, status: str, reply: str) -> None:
    need.status, need.reply = status, reply.strip()
    need.decided_by, need.decided_at = actor, timezone.now()
    need.save()
    notify(project, [need.owner], f"need-{need.pk}-{status}", _decided)


def _decided(owner: Owner) -> tuple[str, list[str]]:
    text = _("The project's team has answered a need that you stated. See your answers' page.")
    return _("An answer about your need"), [text]
