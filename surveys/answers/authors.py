"""Whose answers, replies and limits came from the owner herself, and whose from staff."""

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet

from projects.accounts.models import User
from projects.inputs import OwnerAnswers
from projects.models import Owner, Project
from surveys.answers.receipts import last_receipt
from surveys.answers.replies import counting_limits, counting_replies
from surveys.answers.snapshot import counting_answers
from surveys.models import Answer


def staff_entered(project: Project) -> dict[str, str]:
    """For each owner with a staff-entered answer, reply or limit that counts, who entered it."""
    return {
        owner: email
        for records in _all_that_counts(project)
        for owner, email in records.filter(entered_by__isnull=False)
        .values_list("owner__key", "entered_by__email")
        .distinct()
    }


def answered_themselves(project: Project) -> set[str]:
    """The owners with an answer or an either-or reply of their own that counts."""
    _limits, *others = _all_that_counts(project)
    return {owner for records in others for owner in _givers(records)}


def overridden(project: Project, answers: Sequence[OwnerAnswers]) -> set[str]:
    """The owners for whom these would replace something that they gave themselves."""
    with_limits = {given.owner for given in answers if given.limits}
    own = answered_themselves(project) | (_givers(counting_limits(project)) & with_limits)
    return own & {given.owner for given in answers}


def receipt_to_hand_over(owner: Owner, actor: User) -> str | None:
    """None if it covers a limit that someone else gave, which guesses could be tried against."""
    others = counting_limits(owner.project).filter(owner=owner).exclude(entered_by=actor)
    return None if others.exists() else last_receipt(owner)


def _givers(records: QuerySet[Any]) -> set[str]:
    own = records.filter(source=Answer.Source.OWNER).order_by()
    return set(own.values_list("owner__key", flat=True).distinct())


def _all_that_counts(project: Project) -> list[QuerySet[Any]]:
    return [
        each(project).order_by() for each in (counting_limits, counting_replies, counting_answers)
    ]


def with_imported_replies(project: Project) -> set[str]:
    imported = counting_replies(project).filter(source=Answer.Source.FILE)
    return set(imported.values_list("owner__key", flat=True))
