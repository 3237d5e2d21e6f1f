"""Answers that staff enter for owners, from paper forms or a file."""

import math
import uuid
from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from config.i18n.listing import some_of
from projects.accounts.models import User
from projects.history import audit
from projects.history.corrections import changing
from projects.inputs import OwnerAnswers
from projects.models import Owner, Project
from projects.refusal import Refusal
from surveys.answers.receipts import receipt
from surveys.answers.snapshot import asked_keys, counting_answers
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

    What an owner gave herself is replaced only with `replace_own` and a reason.
    """
    project.lock()
    if project.is_draft:
        raise Refusal(_("Open the survey before entering answers."))
    if source not in (Answer.Source.PAPER, Answer.Source.FILE):
        raise Refusal(_("Say whether the answers come from paper or from a file."))
    owners = {owner.key: owner for owner in surveyed_owners(project)}
    keys = asked_keys(project)
    _check(answers, owners, set(keys))
    entered = sorted(given.owner for given in answers)
    replaced = sorted(answered_themselves(project).intersection(entered))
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
            _store(project, actor, answers, owners, keys, source)
    else:
        _store(project, actor, answers, owners, keys, source)
        audit.record(project, actor, "answers.entered", reason=reason.strip(), **details)


def staff_entered(project: Project) -> dict[str, str]:
    """For each owner with a staff-entered answer that counts, who entered it."""
    answers = counting_answers(project).filter(entered_by__isnull=False).order_by()
    return dict(answers.values_list("owner__key", "entered_by__email").distinct())


def answered_themselves(project: Project) -> set[str]:
    """The owners with an answer of their own that counts."""
    answers = counting_answers(project).filter(source=Answer.Source.OWNER).order_by()
    return set(answers.values_list("owner__key", flat=True).distinct())


def _check(answers: Sequence[OwnerAnswers], owners: dict[str, Owner], keys: set[str]) -> None:
    if not answers:
        raise Refusal(_("There are no answers to enter."))
    seen = set()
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


def _store(
    project: Project,
    actor: User,
    answers: Sequence[OwnerAnswers],
    owners: dict[str, Owner],
    keys: list[str],
    source: str,
) -> None:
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
    now = timezone.now()
    Response.objects.bulk_create(
        (
            Response(owner=owners[given.owner], finished_at=now, receipt=receipt(project, given))
            for given in answers
        ),
        update_conflicts=True,
        unique_fields=["owner"],
        update_fields=["finished_at", "receipt"],
    )
    post(project, [owners[given.owner] for given in answers], Message.Kind.ENTERED, uuid.uuid4())
