"""Where each owner stands on a result, and the share that has accepted it."""

import json
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time
from fractions import Fraction

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from allocation.amendments.deals import Deal, approved_amendments, holders, holdings
from allocation.models import Amendment, Publication, Signature
from projects.models import Owner

TWO_THIRDS = Fraction(2, 3)


class State(models.TextChoices):
    ACCEPTED = "accepted", pgettext_lazy("owner", "Accepted")
    SIGNED = "signed", Signature.Kind.SIGNED.label
    CARRIED_OVER = "carried_over", Signature.Kind.CARRIED_OVER.label
    OBJECTED = "objected", pgettext_lazy("owner", "Objected")
    REFUSED = "refused", Signature.Kind.REFUSED.label
    SILENT = "silent", _("No answer yet")
    WITHDRAWN = "withdrawn", pgettext_lazy("owner", "Withdrew")


ACCEPTING = (State.ACCEPTED, State.SIGNED, State.CARRIED_OVER)


@dataclass(frozen=True)
class Stance:
    state: State
    at: datetime | None = None
    day: date | None = None

    @property
    def accepts(self) -> bool:
        return self.state in ACCEPTING


SILENCE = Stance(State.SILENT)


@dataclass(frozen=True)
class Standing:
    owner: Owner
    deals: list[Deal]
    stance: Stance


@dataclass(frozen=True)
class Majority:
    """It counts old apartments, and leaves out those whose owners withdrew."""

    accepted: int
    apartments: int
    share_needed: Fraction

    @property
    def needed(self) -> int:
        return math.ceil(self.share_needed * self.apartments)

    @property
    def missing(self) -> int:
        return max(0, self.needed - self.accepted)

    @property
    def percent(self) -> float:
        return 100 * self.accepted / self.apartments if self.apartments else 0.0

    @property
    def percent_needed(self) -> float:
        return float(100 * self.share_needed)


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


def standings(publication: Publication) -> list[Standing]:
    """One for each owner who holds a deal now."""
    owners, answered = holders(publication), stances(publication)
    deals: dict[Owner, list[Deal]] = {}
    for old, deal in holdings(publication).deals.items():
        deals.setdefault(owners[old], []).append(deal)
    return [
        Standing(owner, hers, answered.get(owner.pk, SILENCE))
        if any(deal.new for deal in hers)
        else Standing(owner, hers, Stance(State.WITHDRAWN))
        for owner, hers in deals.items()
    ]


def majority_of(publication: Publication, rows: list[Standing]) -> Majority:
    counts = Counter(row.stance.accepts for row in rows for deal in row.deals if deal.new)
    percent = publication.project.majority
    share = TWO_THIRDS if percent is None else Fraction(str(percent)) / 100
    return Majority(counts[True], counts.total(), share)


def _answers(
    publication: Publication, scope: dict[str, Owner]
) -> Iterator[tuple[datetime, int, State, date]]:
    for pk, at in publication.acceptances.filter(**scope).values_list("owner", "accepted_at"):
        yield at, pk, State.ACCEPTED, timezone.localdate(at)
    for pk, at in publication.objections.filter(**scope).values_list("owner", "raised_at"):
        yield at, pk, State.OBJECTED, timezone.localdate(at)
    papers = publication.signatures.filter(**scope)
    for pk, kind, day, at in papers.values_list("owner", "kind", "dated", "recorded_at"):
        if kind != State.CARRIED_OVER:
            # A paper that is typed in late must not outrank what she has said since.
            at = min(at, timezone.make_aware(datetime.combine(day, time.max)))
        yield at, pk, State(kind), day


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
