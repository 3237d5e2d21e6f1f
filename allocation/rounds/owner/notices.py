"""What owners are told by e-mail about a round. No message holds a list, a limit or a price."""

from collections.abc import Collection, Mapping
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from allocation.models import Round
from allocation.rounds.progress import owners_without_lists
from projects.models import Owner
from surveys.mail.composing import round_deadline, round_invitation
from surveys.mail.notices import Wording, notify, withdraw
from surveys.roster import surveyed_owners


def invitation(round: Round) -> tuple[str, list[str]]:
    """The same words go by e-mail and on a paper list."""
    if round.reopened_at:
        return _("The prices have changed"), [
            _("The project's details were corrected, so the prices were worked out again."),
            _("A list that you made before no longer counts. Please look, and save it again."),
            round_deadline(round.closes_at),
        ]
    subject = _("Round %(number)s: shortlist your new apartment") % {"number": round.number}
    return subject, round_invitation(round.closes_at)


def invite(round: Round) -> int:
    """Once to each address, at each opening or reopening. Returns how many messages are new."""
    owners = list(surveyed_owners(round.project))
    return _call(round, owners, f"invitation-{round.pricing_id}", lambda owner: invitation(round))


def remind(round: Round) -> int:
    """Once a day at most."""

    def wording(owner: Owner) -> tuple[str, list[str]]:
        return _("Your shortlist is still empty"), [
            _("Your list tells us which deals you really prefer. It takes a few minutes."),
            round_deadline(round.closes_at),
        ]

    return _call(round, owners_without_lists(round), f"reminder-{timezone.localdate()}", wording)


def tell_of_deadline(round: Round, entry_number: int) -> None:
    def wording(owner: Owner) -> tuple[str, list[str]]:
        return _("The deadline has changed"), [round_deadline(round.closes_at)]

    withdraw(round.project, _occasion(round, "call-deadline"))
    _call(round, list(surveyed_owners(round.project)), f"deadline-{entry_number}", wording)


def withdraw_calls(round: Round) -> None:
    withdraw(round.project, _occasion(round, "call"))


def send_receipt(round: Round, owner: Owner, receipt: str, delay: timedelta) -> None:
    """It takes the place of one that has not left yet."""

    def wording(owner: Owner) -> tuple[str, list[str]]:
        return _("Your shortlist is saved"), [
            _("We have saved your list or your limit. You can change them until the round closes."),
            *_receipt(receipt),
        ]

    for overtaken in ("receipt", "call-reminder"):
        withdraw(round.project, _occasion(round, overtaken), owner)
    notify(round.project, [owner], _occasion(round, f"receipt-{receipt}"), wording, delay=delay)


def tell_of_entry(round: Round, receipts: Mapping[Owner, str], entry_number: int) -> None:
    def wording(owner: Owner) -> tuple[str, list[str]]:
        return _("A shortlist was entered for you"), [
            _("The project's team has entered a list or a limit in your name."),
            *_receipt(receipts[owner]),
        ]

    notify(round.project, list(receipts), _occasion(round, f"entered-{entry_number}"), wording)


def _call(round: Round, owners: Collection[Owner], name: str, wording: Wording) -> int:
    """A call to make a list, which is pointless once the round has closed."""
    return notify(round.project, owners, _occasion(round, f"call-{name}"), wording)


def _occasion(round: Round, name: str) -> str:
    return f"round-{round.pk}-{name}"


def _receipt(receipt: str) -> list[str]:
    return [
        _("Your receipt is %(receipt)s. Keep it: your result will show the same one.")
        % {"receipt": receipt},
        _("If this is news to you, tell the project's team at once."),
    ]
