"""What an owner's link may show of her lists, limits and tastes: what was given through it."""

from dataclasses import replace
from typing import NamedTuple

from allocation.models import Round, Shortlist
from allocation.rounds.counting import Replies, project_rounds, replies_in
from allocation.rounds.offer import Offer
from projects.apartment_arrays import Floats
from projects.inputs import OwnerAnswers
from projects.models import OldApartment
from projects.promises.limits import payment_limit
from surveys.answers.replies import limit_history
from surveys.answers.saved import may_show, whole_response
from surveys.models import Link
from surveys.valuation import new_values


class ShownLimit(NamedTuple):
    amount: float | None
    source: str  # as in projects.promises.limits, or "hidden"


class Given:
    def __init__(self, link: Link, round: Round) -> None:
        self.link, self.round, owner = link, round, link.owner
        self._history = list(owner.shortlists.all())
        self._survey = whole_response(link)
        self._answers = self._survey.as_input(owner.key)
        self._earlier = list(project_rounds(owner.project).filter(number__lt=round.number))
        self.replies = replies_in(round, self._history)
        self._limits, self._hidden_limits = self._stated_limits()
        self._past = [(each, self._shown(each)) for each in self._earlier]
        self._normalised = self._stored_tastes()

    @property
    def last_record(self) -> Shortlist | None:
        return max(self.replies.records, key=lambda record: record.pk, default=None)

    @property
    def has_tastes(self) -> bool:
        """Whether the survey tells something of her, through this link."""
        return self._normalised is not None

    @property
    def is_personal(self) -> bool:
        """Whether anything of hers goes into `values`."""
        return self.has_tastes or any(shown.lists for _round, shown in self._past)

    def choices(self, old: str) -> list[str]:
        record = self.replies.lists.get(old)
        return list(record.choices or []) if record and may_show(self.link, record) else []

    def hides_list(self, old: str) -> bool:
        record = self.replies.lists.get(old)
        return bool(record and record.choices and not may_show(self.link, record))

    def earlier_choices(self, old: str) -> list[str]:
        """Her last list at other prices: of an earlier round, or from before a reopening."""
        for record in reversed(self._history):
            is_list = record.apartment == old and record.choices is not None
            if is_list and record.pricing_id != self.round.pricing_id:
                return list(record.choices or []) if may_show(self.link, record) else []
        return []

    def limit(self, old: OldApartment) -> ShownLimit:
        if old.key in self._hidden_limits:
            return ShownLimit(old.max_payment, "hidden")
        rules = self.link.owner.project.rules
        amount, source = payment_limit(old.max_payment, self._limits, old.key, rules)
        return ShownLimit(None if amount == "auto" else amount, source)

    def values(self, offer: Offer) -> Floats:
        """By `offer.columns`. This round's list is left out, so that the order stays put."""
        owner = self.link.owner.key
        inputs = replace(
            offer.inputs,
            answers=(OwnerAnswers(owner=owner, limits=self._answers.limits),),
            rounds=tuple(shown.as_input(each) for each, shown in self._past),
        )
        return new_values(inputs, offer.rules, self._normalised, owner)

    def _shown(self, round: Round) -> Replies:
        replies = replies_in(round, self._history)
        return Replies(
            {key: each for key, each in replies.lists.items() if may_show(self.link, each)},
            {key: each for key, each in replies.limits.items() if may_show(self.link, each)},
        )

    def _stated_limits(self) -> tuple[dict[str, float | None], set[str]]:
        """The limits that she may see, and the old apartments whose limit she may not."""
        limits = dict(self._answers.limits)
        hidden = {each.apartment for each in limit_history(self.link.owner_id)}
        hidden -= self._survey.limits.keys()
        for record in (each for each in self._history if each.states_limit):
            if may_show(self.link, record):
                limits[record.apartment] = record.limit
                hidden.discard(record.apartment)
            else:
                hidden.add(record.apartment)
        return limits, hidden

    def _stored_tastes(self) -> dict[str, float] | None:
        if self._survey.hides_some or not (self._answers.theta or self._answers.comparisons):
            return None
        owner = self.link.owner
        stored = owner.project.valuations.filter(owner_key=owner.key).order_by("revision")
        return stored.values_list("normalised", flat=True).last()
