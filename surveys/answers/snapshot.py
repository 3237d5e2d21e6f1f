"""The answers that count, and a project's inputs with them."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from django.db.models import Max, QuerySet

from config.backends.prepared_queries import prepared
from projects.inputs import Inputs, OwnerAnswers
from projects.models import Owner, Project
from projects.setup.stored_inputs import apartment_inputs
from surveys.answers.replies import (
    comparisons_by_owner,
    counting_limits,
    counting_replies,
    limits_by_owner,
)
from surveys.models import Answer
from surveys.roster import surveyed_owners


def project_inputs(project: Project) -> Inputs:
    """The apartments, with the answers that count. Hold the project's lock for a steady view."""
    return replace(apartment_inputs(project), answers=tuple(owners_answers(project)))


def owners_answers(project: Project, only: Owner | None = None) -> list[OwnerAnswers]:
    """All that counts for each owner who gave anything, or for one."""
    whose = {"owner": only} if only else {}
    columns = ("owner__key", "characteristic", "theta", "has")
    rows = counting_answers(project).filter(**whose).values_list(*columns)
    answered = {answers.owner: answers for answers in gather(rows)}
    comparisons = comparisons_by_owner(counting_replies(project).filter(**whose))
    limits = limits_by_owner(counting_limits(project).filter(**whose))
    return [
        replace(
            answered.get(owner) or OwnerAnswers(owner=owner),
            comparisons=comparisons.get(owner, ()),
            limits=limits.get(owner, {}),
        )
        for owner in sorted({*answered, *comparisons, *limits})
    ]


def counting_answers(project: Project) -> QuerySet[Answer]:
    """Each owner's latest answer to each of the project's present questions."""
    asked = project.characteristics.values("key")
    latest = (
        Answer.objects.filter(owner__in=surveyed_owners(project), characteristic__in=asked)
        .values("owner", "characteristic")
        .annotate(latest=Max("pk"))
        .values("latest")
    )
    return Answer.objects.filter(pk__in=latest).order_by("pk")


def counting_answers_of(owner: Owner, keys: Collection[str]) -> dict[str, Answer]:
    """One owner's latest answers to these questions. Plain, since every survey page asks."""
    history = answer_history(owner.pk)
    return {answer.characteristic: answer for answer in history if answer.characteristic in keys}


@prepared
def answer_history(owner_id: int) -> QuerySet[Answer]:
    return Answer.objects.filter(owner=owner_id).order_by("pk")


def asked_keys(project: Project) -> list[str]:
    return list(project.characteristics.values_list("key", flat=True))


def gather(rows: Iterable[tuple[str, str, float | None, bool | None]]) -> list[OwnerAnswers]:
    """Group rows of (owner, characteristic, theta, has) by owner."""
    by_owner: dict[str, OwnerAnswers] = {}
    for owner, key, theta, has in rows:
        if owner not in by_owner:
            by_owner[owner] = OwnerAnswers(owner=owner)
        if theta is not None:
            by_owner[owner].theta[key] = theta
        if has is not None:
            by_owner[owner].has[key] = has
    return [by_owner[owner] for owner in sorted(by_owner)]
