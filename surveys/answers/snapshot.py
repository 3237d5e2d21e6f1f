"""The answers that count, and a project's inputs with them."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from django.db.models import Max, QuerySet

from config.backends.prepared_queries import prepared
from projects.inputs import Inputs, OwnerAnswers
from projects.models import Owner, Project
from projects.setup.stored_inputs import apartment_inputs
from surveys.models import Answer
from surveys.roster import surveyed_owners


def project_inputs(project: Project) -> Inputs:
    """The apartments, with the answers that count. Hold the project's lock for a steady view."""
    rows = counting_answers(project).values_list("owner__key", "characteristic", "theta", "has")
    return replace(apartment_inputs(project), answers=tuple(gather(rows)))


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
    history = _history(owner.pk)
    return {answer.characteristic: answer for answer in history if answer.characteristic in keys}


@prepared
def _history(owner_id: int) -> QuerySet[Answer]:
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
