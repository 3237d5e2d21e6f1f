"""Staff's side of needs: entering one, and making a promise of it or declining it."""

from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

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
from surveys.answers.needs import Status, decision_notice, standing
from surveys.mail.notices import notify
from surveys.models import Answer, Need


def promisable(project: Project) -> dict[str, str]:
    """The characteristics that all new apartments on offer record, and some have."""
    rules = project.rules
    offered = [each.to_unit() for each in project.new_apartments.filter(reserved=False)]
    found = {key: {unit.has(key, rules) for unit in offered} for key in labels(project)}
    usable = {key for key, values in found.items() if True in values and None not in values}
    return {key: label for key, label in labels(project).items() if key in usable}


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
    notify(project, [need.owner], f"need-{need.pk}-{status}", decision_notice)
