"""A file of shortlists for the round that is open. Its preview never shows a stored list."""

from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from allocation.rounds.counting import replies_in, unclosed_round
from allocation.rounds.offer import Offer
from allocation.rounds.staff_entry import Entry, enter_shortlists, is_own
from projects.accounts.models import User
from projects.spreadsheets import FileProblem, Reading, shortlist_problems, shortlist_replies
from projects.uploads.preview import Change, Preview
from surveys.models import Answer


class ShortlistPreview(Preview):
    option = ("replace_own", gettext_lazy("Replace the answers that these owners gave themselves"))

    def _read(self) -> Reading:
        return self._read_as()

    def _examine(self) -> None:
        round = unclosed_round(self.project)
        if not (round and round.takes_lists):
            self.problems.append(FileProblem(None, None, _("No round is open for lists.")))
            return
        offer, replies = Offer(round), replies_in(round)
        old = offer.inputs.old
        self.problems += self._located(
            shortlist_problems(self.reading, old, offer.priced, offer.may_take)
        )
        if self.problems:
            return
        lists, limits = shortlist_replies(self.reading, old)
        entries = [
            Entry(
                apartment=key,
                choices=lists.get(key),
                states_limit=key in limits,
                limit=limits.get(key),
            )
            for key in sorted({*lists, *limits})
        ]
        disputed = {offer.old[e.apartment].owner.key for e in entries if is_own(replies, e)}
        self.disputed, self._entries = sorted(disputed), []
        for entry in entries:
            owner = offer.old[entry.apartment].owner.key
            if self.option_chosen or owner not in disputed:
                replaces = entry.apartment in replies.lists or entry.apartment in replies.limits
                self.changes.append(Change(owner, "change" if replaces else "add"))
                self._entries.append(entry)
        self.changes.sort(key=lambda change: change.action == "add")
        self.needs_reason = self.option_chosen and bool(disputed)

    def _other_state(self) -> Any:
        """The prices, and who gave the lists of the file's owners."""
        round = unclosed_round(self.project)
        if round is None:
            return None
        given = round.shortlists.values_list("owner__key", "source").order_by().distinct()
        in_file = {row["owner"] for row in self.reading.rows}
        return [
            round.status,
            round.pricing_id,
            sorted(each for each in given if each[0] in in_file),
        ]

    def _save(self, actor: User, reason: str) -> None:
        round = unclosed_round(self.project)
        assert round is not None  # The fingerprint covers it.
        enter_shortlists(
            round,
            actor,
            self._entries,
            source=Answer.Source.FILE,
            reason=reason,
            replace_own=self.option_chosen,
        )
