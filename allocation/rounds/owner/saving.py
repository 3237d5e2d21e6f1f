"""What an owner does in a round. Each change is saved, and counts, at once."""

from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from allocation.models import Round, Shortlist
from allocation.rounds.counting import Replies, replies_in, unclosed_round
from allocation.rounds.offer import Offer, check_limit
from allocation.rounds.owner import notices
from allocation.rounds.receipts import shortlist_receipt
from projects.history import audit
from projects.refusal import Refusal
from surveys.answers.answering import RECEIPT_DELAY, UNKNOWN, Respondent, given_through
from surveys.answers.saved import may_show
from surveys.models import Link

Edit = Callable[[list[str]], list[str]]


def require_listing(link: Link) -> Round:
    """Take her lock, so that a close, a correction or a reset comes wholly before or after."""
    link.owner.lock()
    round = unclosed_round(link.owner.project)
    if round and round.status == Round.Status.PRICING and round.opened_at:
        raise Refusal(_("The prices are being worked out again, so this was not saved."))
    if not (round and round.takes_lists):
        raise Refusal(_("The round has closed, so this was not saved."))
    if not Link.objects.filter(pk=link.pk, revoked_at=None).exists():
        raise Refusal(_("This link has been replaced, so this was not saved."))
    return round


@transaction.atomic
def edit_list(
    link: Link, apartment: str, pricing_id: int, edit: Edit, by: Respondent = UNKNOWN
) -> None:
    """`pricing_id` names the prices that she saw.

    `edit` is given her list as it stands under the lock, so two devices lose none of each other's
    changes. A list that her link may not show is replaced.
    """
    round, replies = _standing(link, apartment)
    if pricing_id != round.pricing_id:
        raise Refusal(_("The prices have changed, so this was not saved. Please look again."))
    last = replies.lists.get(apartment)
    before = list(last.choices or []) if last and may_show(link, last) else []
    choices = edit(list(before))
    if choices != before:
        Offer(round, link.owner).check_list(apartment, choices)
        _store(link, round, by, apartment=apartment, choices=choices)


@transaction.atomic
def save_limit(link: Link, apartment: str, limit: float | None, by: Respondent = UNKNOWN) -> None:
    """None is "no limit"."""
    round, replies = _standing(link, apartment)
    check_limit(limit)
    last = replies.limits.get(apartment)
    if not (last and last.link_id == link.pk and last.limit == limit):
        _store(link, round, by, apartment=apartment, states_limit=True, limit=limit)


def adding(key: str) -> Edit:
    return lambda choices: choices if key in choices else [*choices, key]


def removing(key: str) -> Edit:
    return lambda choices: [each for each in choices if each != key]


def starting_from(earlier: list[str]) -> Edit:
    """A list that she has begun meanwhile, on another device, stays."""
    return lambda choices: choices or earlier


def placing(key: str, place: int) -> Edit:
    """By place and not by a step up or down, so that a double tap moves it once."""

    def edit(choices: list[str]) -> list[str]:
        if key in choices:
            choices.remove(key)
            choices.insert(max(place - 1, 0), key)
        return choices

    return edit


def _standing(link: Link, apartment: str) -> tuple[Round, Replies]:
    round = require_listing(link)
    if not link.owner.apartments.filter(key=apartment).exists():
        raise Refusal(_("This apartment is no longer yours, so this was not saved."))
    return round, replies_in(round, link.owner.shortlists.filter(round=round))


def _store(link: Link, round: Round, by: Respondent, **given: Any) -> None:
    owner = link.owner
    record = Shortlist.objects.create(
        round=round, pricing_id=round.pricing_id, **given, **given_through(link, by)
    )
    receipt = shortlist_receipt(owner.project, record)
    notices.send_receipt(round, owner, receipt, RECEIPT_DELAY)
    audit.record(owner.project, owner, "shortlist.saved", round=round.number, receipt=receipt)
