"""Answers that staff enter for owners, from paper forms or a file."""

import math
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from config.i18n.listing import some_of
from projects.accounts.models import User
from projects.first_format import extensions
from projects.history import audit
from projects.history.corrections import changing
from projects.inputs import OwnerAnswers
from projects.models import Owner, Project
from projects.refusal import Refusal
from surveys.answers.authors import answered_themselves as answered_themselves
from surveys.answers.authors import overridden, with_imported_replies
from surveys.answers.authors import staff_entered as staff_entered
from surveys.answers.entered_replies import check_limits, check_replies, store_limits, store_replies
from surveys.answers.receipts import receipt
from surveys.answers.snapshot import asked_keys, owners_answers
from surveys.mail.outbox import post
from surveys.models import Answer, Message, Response
from surveys.roster import surveyed_owners

# In percent. Far past any opinion, and small enough that no value overflows.
LARGEST_THETA = 1e6


@transaction.atomic
def enter_answers(
    project: Project,
    actor: User,
    answers: Sequence[OwnerAnswers],
    *,
    source: str,
    reason: str = "",
    replace_own: bool = False,
) -> None:
    """Make these the whole responses of their owners, who are told. `source` is paper or file.

    A limit that is left out stays as it was. From a file, limits or either-or replies may come
    alone, and then her other answers stay. What an owner gave herself is replaced only with
    `replace_own` and a reason.
    """
    is_file = source == Answer.Source.FILE
    with _entering(project, actor, answers, source, reason, replace_own) as owners:
        whole = [a for a in answers if not is_file or a.theta or a.has or not extensions(a)]
        _store_answers(project, actor, whole, owners, source)
        # Files of answers and of either-or replies come one after the other, in either order.
        kept = with_imported_replies(project) if is_file else set()
        replaced = [a for a in whole if a.owner not in kept] + [a for a in answers if a.comparisons]
        store_replies(project, actor, {owners[a.owner]: a.comparisons for a in replaced}, source)
        store_limits(actor, {owners[given.owner]: given.limits for given in answers}, source)
        entered = [owners[given.owner] for given in answers]
        _give_receipts(project, entered, finished={given.owner for given in whole})


def require_may_enter(project: Project, actor: User) -> None:
    """Answers given with the apartments in sight can be shaped to win one."""
    if project.unsealed_at and not actor.is_admin:
        raise PermissionDenied(_("Once a round has opened, only an admin can enter answers."))


@contextmanager
def _entering(
    project: Project,
    actor: User,
    answers: Sequence[OwnerAnswers],
    source: str,
    reason: str,
    replace_own: bool,
) -> Iterator[dict[str, Owner]]:
    """Check the entry, let the body store it, and then write the log."""
    project.lock()
    require_may_enter(project, actor)
    if project.is_draft:
        raise Refusal(_("Open the survey before entering answers."))
    if source not in (Answer.Source.PAPER, Answer.Source.FILE):
        raise Refusal(_("Say whether the answers come from paper or from a file."))
    owners = {owner.key: owner for owner in surveyed_owners(project)}
    _check(project, answers, owners)
    entered = sorted(given.owner for given in answers)
    replaced = sorted(overridden(project, answers))
    if replaced and not replace_own:
        raise Refusal(
            _("Nothing was entered, because these owners have answered themselves: %(owners)s.")
            % {"owners": some_of(replaced)}
        )
    if replaced and not reason.strip():
        raise Refusal(_("Give a reason for replacing answers that an owner gave herself."))
    details = {"source": str(source), "owners": entered, "replaced": replaced}
    if project.has_closed:
        with changing(project, actor, "answers.entered", reason=reason, **details):
            yield owners
    else:
        yield owners
        audit.record(project, actor, "answers.entered", reason=reason.strip(), **details)


def _check(project: Project, answers: Sequence[OwnerAnswers], owners: dict[str, Owner]) -> None:
    if not answers:
        raise Refusal(_("There are no answers to enter."))
    seen, keys = set(), set(asked_keys(project))
    holders = dict(project.old_apartments.values_list("key", "owner__key"))
    for given in answers:
        names = {"owner": given.owner}
        if given.owner not in owners:
            raise Refusal(_("%(owner)s is not an owner in this project.") % names)
        if given.owner in seen:
            raise Refusal(_("%(owner)s has answered more than once.") % names)
        seen.add(given.owner)
        if unknown := sorted((given.theta.keys() | given.has.keys()) - keys):
            raise Refusal(
                _("The survey does not ask about: %(keys)s.") % {"keys": some_of(unknown)}
            )
        if not all(map(math.isfinite, given.theta.values())):
            raise Refusal(_("An answer of %(owner)s is not a finite number.") % names)
        if any(abs(theta) > LARGEST_THETA for theta in given.theta.values()):
            raise Refusal(_("An answer of %(owner)s is too large.") % names)
        check_replies(project, given, keys)
        check_limits(given, holders)


def _store_answers(
    project: Project,
    actor: User,
    answers: Sequence[OwnerAnswers],
    owners: dict[str, Owner],
    source: str,
) -> None:
    keys = asked_keys(project)
    Answer.objects.bulk_create(
        (
            Answer(
                owner_id=owners[given.owner].pk,
                characteristic=key,
                theta=given.theta.get(key),
                has=given.has.get(key),
                source=source,
                entered_by_id=actor.pk,
            )
            for given in answers
            for key in keys
        ),
        batch_size=2000,
    )


def _give_receipts(project: Project, owners: Sequence[Owner], finished: set[str]) -> None:
    """Over all that now counts, which may hold a limit that she stated earlier."""
    only = owners[0] if len(owners) == 1 else None
    counting = {answers.owner: answers for answers in owners_answers(project, only)}
    now = timezone.now()
    earlier = dict(
        Response.objects.filter(owner__project=project).values_list("owner", "finished_at")
    )
    Response.objects.bulk_create(
        (
            Response(
                owner=owner,
                finished_at=now if owner.key in finished else earlier.get(owner.pk),
                receipt=receipt(project, counting[owner.key]),
            )
            for owner in owners
        ),
        update_conflicts=True,
        unique_fields=["owner"],
        update_fields=["finished_at", "receipt"],
    )
    post(project, owners, Message.Kind.ENTERED, uuid.uuid4())
