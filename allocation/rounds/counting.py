"""The lists and limits that count, and a project's inputs with its rounds."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from django.db.models import Exists, OuterRef, QuerySet

from allocation.models import Round, Shortlist
from projects import inputs
from projects.models import OldApartment, Project
from surveys.answers.snapshot import project_inputs


@dataclass(frozen=True)
class Replies:
    """What counts in one round, by old apartment."""

    lists: dict[str, Shortlist]
    limits: dict[str, Shortlist]

    @property
    def records(self) -> list[Shortlist]:
        return [*self.lists.values(), *self.limits.values()]

    def as_input(self, round: Round) -> inputs.Round:
        return inputs.Round(
            prices=_amounts(round.pricing.prices),
            credits=_amounts(round.pricing.credits),
            shortlists={key: s.choices for key, s in sorted(self.lists.items()) if s.choices},
            limits={key: each.limit for key, each in sorted(self.limits.items())},
        )


def project_rounds(project: Project) -> QuerySet[Round]:
    return project.rounds.select_related("pricing")


def unclosed_round(project: Project) -> Round | None:
    return project_rounds(project).exclude(status=Round.Status.CLOSED).first()


def holders_shortlists() -> QuerySet[Shortlist]:
    """What a former owner gave does not speak for whoever has her apartment now."""
    held = OldApartment.objects.filter(owner=OuterRef("owner"), key=OuterRef("apartment"))
    return Shortlist.objects.filter(Exists(held))


def replies_in(round: Round, history: Iterable[Shortlist] | None = None) -> Replies:
    """Everyone's, unless `history` holds the records to choose from, the oldest first."""
    if history is None:
        history = holders_shortlists().filter(round=round).select_related("entered_by")
    lists, limits = {}, {}
    for each in history:
        if each.round_id != round.pk:
            continue
        if each.choices is not None and each.pricing_id == round.pricing_id:
            lists[each.apartment] = each
        if each.states_limit:
            limits[each.apartment] = each
    return Replies(lists, limits)


def inputs_with_rounds(project: Project) -> inputs.Inputs:
    """All that a run reads. Hold the project's lock for a steady view."""
    closed = project_rounds(project).filter(status=Round.Status.CLOSED)
    rounds = tuple(replies_in(each).as_input(each) for each in closed)
    return replace(project_inputs(project), rounds=rounds)


def _amounts(texts: dict[str, str]) -> dict[str, float]:
    return {key: float(text) for key, text in sorted(texts.items())}
