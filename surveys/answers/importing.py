"""A file of answers that were gathered elsewhere. Its preview never shows a stored answer."""

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from config.i18n.listing import some_of
from projects.accounts.models import User
from projects.inputs import OwnerAnswers
from projects.spreadsheets import FileProblem, Reading, replies, stated_limits, unknown_owners
from projects.uploads.preview import Change, Preview
from surveys.answers.authors import answered_themselves, overridden, staff_entered
from surveys.answers.snapshot import asked_keys
from surveys.answers.staff_entry import LARGEST_THETA, enter_answers, require_may_enter
from surveys.models import Answer
from surveys.roster import surveyed_owners


class AnswerPreview(Preview):
    option = ("replace_own", gettext_lazy("Replace the answers that these owners gave themselves"))

    def _read(self) -> Reading:
        buildings = self.project.old_apartments.values_list("key", "building")
        return self._read_as(known_buildings=dict(buildings))

    def _examine(self) -> None:
        owners = set(surveyed_owners(self.project).values_list("key", flat=True))
        self.problems += self._located(self._faults(owners))
        if self.project.is_draft:
            self.problems.append(
                FileProblem(None, None, _("Open the survey before entering answers."))
            )
        try:
            require_may_enter(self.project, self.upload.uploaded_by)
        except PermissionDenied as refusal:
            self.problems.append(FileProblem(None, None, str(refusal)))
        if self.problems:
            return
        self._given = self._responses()
        themselves, by_staff = overridden(self.project, self._given), staff_entered(self.project)
        for owner in (given.owner for given in self._given):
            if owner in themselves:
                self.disputed.append(owner)
            if owner not in themselves or self.option_chosen:
                replaces = owner in themselves or owner in by_staff
                self.changes.append(Change(owner, "change" if replaces else "add"))
        self.changes.sort(key=lambda change: change.action == "add")
        self.needs_reason = bool(self.changes) and (
            self.project.has_closed or (self.option_chosen and bool(self.disputed))
        )

    def _faults(self, owners: set[str]) -> list[FileProblem]:
        rows = self.reading.row_numbers()
        return unknown_owners(rows, owners, rows) + [
            FileProblem(row["row"], key, _("This number is too large."))
            for row in self.reading.rows
            for key, theta in row["theta"].items()
            if theta is not None and abs(theta) > LARGEST_THETA
        ]

    def _responses(self) -> list[OwnerAnswers]:
        old = self.project.old_apartments.select_related("owner")
        held, found = replies.holdings(each.to_unit() for each in old), []
        for row in self.reading.rows:
            owner, limits = row["owner"], stated_limits(row, held[row["owner"]])
            if row["theta"] or row["has"] or limits:
                found.append(
                    OwnerAnswers(owner=owner, theta=row["theta"], has=row["has"], limits=limits)
                )
            else:
                text = _("%(owner)s has no answers here, so the row is left out.")
                self.warnings.append(FileProblem(row["row"], None, text % {"owner": owner}))
        if any(given.theta or given.has for given in found):
            self._warn_of_unanswered()
        return found

    def _warn_of_unanswered(self) -> None:
        asked = self.project.characteristics.exclude(key__in=self.reading.characteristics)
        if labels := [characteristic.label for characteristic in asked]:
            text = _(
                "The file has no column for: %(labels)s. A row is an owner's whole response, so "
                "these count as not answered, even where they were answered before."
            )
            self.warnings.append(FileProblem(None, None, text % {"labels": some_of(labels)}))

    def _other_state(self) -> list[list[str]]:
        """The file's owners who have answered themselves, and those for whom staff have."""
        in_file = {row["owner"] for row in self.reading.rows}
        return [
            sorted(in_file & set(who(self.project))) for who in (answered_themselves, staff_entered)
        ]

    def _save(self, actor: User, reason: str) -> None:
        entered = {change.id for change in self.changes}
        enter_answers(
            self.project,
            actor,
            [given for given in self._given if given.owner in entered],
            source=Answer.Source.FILE,
            reason=reason,
            replace_own=self.option_chosen,
        )


class ComparisonPreview(AnswerPreview):
    """A file with a row for each either-or question that an owner answered."""

    def _faults(self, owners: set[str]) -> list[FileProblem]:
        reading, asked = self.reading, asked_keys(self.project)
        found = replies.strangers(reading, owners)
        if self.project.rules.model == "additive":
            text = _("Fixed sums allow no either-or questions and no rounds.")
            found.append(FileProblem(None, None, text))
        return [*found, *replies.unasked_characteristics(reading, asked)]

    def _responses(self) -> list[OwnerAnswers]:
        by_owner = replies.comparisons_by_owner(self.reading)
        return [OwnerAnswers(owner=owner, comparisons=own) for owner, own in by_owner.items()]
