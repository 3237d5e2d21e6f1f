"""What staff do for owners in a round: enter their lists, write to them, and read lists back."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from allocation.models import Round, Shortlist
from allocation.rounds.counting import Replies, holders_shortlists, replies_in
from allocation.rounds.offer import Offer, check_limit
from allocation.rounds.owner import notices
from allocation.rounds.receipts import shortlist_receipt
from config.i18n.listing import some_of
from projects.access import require_answers_access
from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner
from projects.refusal import Refusal
from projects.setup.editing import reload


@dataclass(frozen=True, kw_only=True)
class Entry:
    """For one old apartment. No `choices` keeps its list. A stated limit of None is "no limit"."""

    apartment: str
    choices: Sequence[str] | None = None
    states_limit: bool = False
    limit: float | None = None


@transaction.atomic
def enter_shortlists(
    round: Round,
    actor: User,
    entries: Sequence[Entry],
    *,
    source: str,
    reason: str = "",
    replace_own: bool = False,
    pricing_id: int | None = None,
) -> None:
    """All or none, and their owners are told. `pricing_id` names the prices that were seen.

    An empty list takes back only one that the actor entered. What an owner gave herself in this
    round is replaced only with `replace_own` and a reason.
    """
    _require_open(round)
    if pricing_id not in (None, round.pricing_id):
        raise Refusal(_("The prices have changed, so this was not saved. Please look again."))
    offer, replies = Offer(round), replies_in(round)
    records = [_record(round, actor, offer, replies, entry, source) for entry in entries]
    owners = sorted({record.owner.key for record in records})
    replaced = sorted({offer.old[e.apartment].owner.key for e in entries if is_own(replies, e)})
    if replaced and not replace_own:
        raise Refusal(
            _("Nothing was entered, because these owners have answered themselves: %(owners)s.")
            % {"owners": some_of(replaced)}
        )
    if replaced and not reason.strip():
        raise Refusal(_("Give a reason for replacing answers that an owner gave herself."))
    Shortlist.objects.bulk_create(records, batch_size=500)
    receipts = {record.owner: shortlist_receipt(round.project, record) for record in records}
    details = {"round": round.number, "source": str(source), "owners": owners, "replaced": replaced}
    logged = audit.record(
        round.project, actor, "shortlists.entered", reason=reason.strip(), **details
    )
    notices.tell_of_entry(round, receipts, logged.number)


def is_own(replies: Replies, entry: Entry) -> bool:
    """Whether the entry would replace something that the owner gave through her link."""
    replaced = [
        replies.lists.get(entry.apartment) if entry.choices else None,
        replies.limits.get(entry.apartment) if entry.states_limit else None,
    ]
    return any(each and each.link_id for each in replaced)


def entered_by(round: Round, actor: User, owner: Owner) -> Replies:
    """What counts for this owner and was entered by the actor, who sees nothing else of hers."""
    replies = _replies_of(round, owner)
    return Replies(
        {key: each for key, each in replies.lists.items() if each.entered_by_id == actor.pk},
        {key: each for key, each in replies.limits.items() if each.entered_by_id == actor.pk},
    )


def inspect_replies(round: Round, actor: User, owner: Owner) -> Replies:
    """For admins, once the round has closed. The look is logged."""
    require_answers_access(actor, round.project)
    if not round.is_closed:
        raise Refusal(_("Lists are shown to admins once their round has closed."))
    audit.record(round.project, actor, "shortlist.viewed", round=round.number, owner=owner.key)
    return _replies_of(round, owner)


@transaction.atomic
def remind(round: Round, actor: User) -> int:
    """Invite any new address, and remind owners with no list. Returns how many messages are new."""
    _require_open(round)
    count = notices.invite(round) + notices.remind(round)
    audit.record(round.project, actor, "round.reminded", round=round.number, messages=count)
    return count


def _replies_of(round: Round, owner: Owner) -> Replies:
    return replies_in(round, holders_shortlists().filter(round=round, owner=owner))


def _require_open(round: Round) -> None:
    round.project.lock()
    reload(round)
    if not round.takes_lists:
        raise Refusal(_("Round %(number)s is not open.") % {"number": round.number})


def _record(
    round: Round, actor: User, offer: Offer, replies: Replies, entry: Entry, source: str
) -> Shortlist:
    if entry.apartment not in offer.old:
        raise Refusal(_("There is no old apartment %(id)s.") % {"id": entry.apartment})
    offer.check_list(entry.apartment, entry.choices or ())
    check_limit(entry.limit)
    last = replies.lists.get(entry.apartment)
    takes_back = entry.choices is not None and last and last.entered_by_id == actor.pk
    gives_list = entry.choices or takes_back
    if not (gives_list or entry.states_limit):
        raise Refusal(_("There is no list or limit to enter."))
    return Shortlist(
        round=round,
        pricing_id=round.pricing_id,
        owner=offer.old[entry.apartment].owner,
        apartment=entry.apartment,
        choices=list(entry.choices or ()) if gives_list else None,
        states_limit=entry.states_limit,
        limit=entry.limit if entry.states_limit else None,
        source=source,
        entered_by=actor,
    )
