"""Where each owner stands on a result."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from allocation.amendments.deals import Deal, approved_amendments, holders, holdings
from allocation.models import Amendment, Publication, Signature
from projects.floor_plans.buildings import natural_order
from projects.models import Owner


class State(models.TextChoices):
    ACCEPTED = "accepted", pgettext_lazy("owner", "Accepted")
    SIGNED = "signed", Signature.Kind.SIGNED.label
    CARRIED_OVER = "carried_over", Signature.Kind.CARRIED_OVER.label
    OBJECTED = "objected", pgettext_lazy("owner", "Objected")
    REFUSED = "refused", Signature.Kind.REFUSED.label
    SILENT = "silent", _("No answer yet")
    WITHDRAWN = "withdrawn", pgettext_lazy("owner", "Withdrew")


ACCEPTING = (State.ACCEPTED, State.SIGNED, State.CARRIED_OVER)
GROUPS = {
    "accepted": _("Have accepted"),
    "against": _("Have objected or refused"),
    "silent": _("Have not answered"),
}


@dataclass(frozen=True)
class Stance:
    state: State
    at: datetime | None = None
    day: date | None = None

    @property
    def accepts(self) -> bool:
        return self.state in ACCEPTING

    @property
    def group(self) -> str:
        """A key of `GROUPS`, or `withdrawn`."""
        if self.state in (State.OBJECTED, State.REFUSED):
            return "against"
        return "accepted" if self.accepts else self.state.value


SILENCE = Stance(State.SILENT)


@dataclass(frozen=True)
class Standing:
    owner: Owner
    deals: list[Deal]
    stance: Stance


def stances(publication: Publication, owner: Owner | None = None) -> dict[int, Stance]:
    """The latest answer of each owner who gave one, or of one owner, by her primary key.

    An acceptance lapses once she holds a deal to which she has not agreed.
    """
    scope = {"owner": owner} if owner else {}
    given = sorted(_answers(publication, scope), key=lambda answer: answer[0])
    latest = {pk: Stance(state, at, day) for at, pk, state, day in given}
    for pk, at in _unagreed_changes(publication, owner):
        stance = latest.get(pk, SILENCE)
        if stance.accepts and stance.at and stance.at < at:
            del latest[pk]
    return latest


def stance_of(publication: Publication, owner: Owner) -> Stance:
    return stances(publication, owner).get(owner.pk, SILENCE)


def last_change(publication: Publication, owner: Owner) -> date | None:
    """The day on which she last came to hold a deal to which she had not agreed."""
    moments = [at for _pk, at in _unagreed_changes(publication, owner)]
    return timezone.localdate(max(moments)) if moments else None


def standings(publication: Publication) -> list[Standing]:
    """One for each owner who holds a deal now."""
    owners, answered = holders(publication), stances(publication)
    deals: dict[Owner, list[Deal]] = {}
    for deal in sorted(holdings(publication).deals.values(), key=lambda d: natural_order(d.old)):
        deals.setdefault(owners[deal.old], []).append(deal)
    return [
        Standing(owner, hers, answered.get(owner.pk, SILENCE))
        if any(deal.new for deal in hers)
        else Standing(owner, hers, Stance(State.WITHDRAWN))
        for owner, hers in deals.items()
    ]


def matching(rows: list[Standing], query: str, group: str) -> list[Standing]:
    wanted = query.strip().casefold()
    return [
        row
        for row in rows
        if group in ("", row.stance.group)
        and any(
            wanted in text.casefold()
            for text in (row.owner.key, row.owner.name, *(deal.old for deal in row.deals))
        )
    ]


def _answers(
    publication: Publication, scope: dict[str, Owner]
) -> Iterator[tuple[datetime, int, State, date]]:
    for pk, at in publication.acceptances.filter(**scope).values_list("owner", "accepted_at"):
        yield at, pk, State.ACCEPTED, timezone.localdate(at)
    objections = publication.objections.filter(**scope)
    for pk, day, at in objections.values_list("owner", "received_on", "raised_at"):
        yield _by_end_of(day, at) if day else at, pk, State.OBJECTED, day or timezone.localdate(at)
    papers = publication.signatures.filter(**scope)
    for pk, kind, day, at in papers.values_list("owner", "kind", "dated", "recorded_at"):
        yield at if kind == State.CARRIED_OVER else _by_end_of(day, at), pk, State(kind), day


def _by_end_of(day: date, typed_at: datetime) -> datetime:
    """A paper that is typed in late must not outrank what she has said since."""
    return min(typed_at, timezone.make_aware(datetime.combine(day, time.max)))


def _unagreed_changes(
    publication: Publication, owner: Owner | None
) -> Iterator[tuple[int, datetime]]:
    project = publication.project
    hand_overs = project.hand_overs.filter(made_at__gt=publication.published_at)
    compensations = approved_amendments(publication).filter(kind=Amendment.Kind.COMPENSATION)
    if owner:
        hand_overs = hand_overs.filter(to_owner=owner)
        compensations = compensations.filter(old__in=owner.apartments.values("key"))
    yield from hand_overs.values_list("to_owner", "made_at")
    unagreed = {
        amendment.old: amendment.decision.decided_at
        for amendment in compensations
        if not json.loads(amendment.decision.entry_json)["agreed"]
    }
    if unagreed:
        for old, pk in project.old_apartments.filter(key__in=unagreed).values_list("key", "owner"):
            yield pk, unagreed[old]
