"""A file of old or new apartments, which updates the stored ones by id."""

import hashlib
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext_lazy as _

from projects import catalogue
from projects.accounts.models import User
from projects.history import audit
from projects.history.corrections import changing
from projects.inputs import Inputs
from projects.models import Project, Upload
from projects.setup.apartments import MODELS
from projects.setup.editing import from_to
from projects.setup.owners import drop_unused_owners
from projects.setup.ways import follow_way
from projects.spreadsheets import Reading
from projects.uploads import apartment_checks
from projects.uploads.merging import BATCH_SIZE, merge, stored_values
from projects.uploads.owners import OwnerChanges
from projects.uploads.preview import Change, Difference, Preview
from projects.uploads.records import record_of


class ApartmentPreview(Preview):
    option = ("remove_absent", _("Delete the apartments that are not in this file"))

    def __init__(self, project: Project, upload: Upload) -> None:
        self._units: dict[str, Any] = {}
        self._plan_changes: list[Change] = []
        self._owner_changes: OwnerChanges | None = None
        super().__init__(project, upload)

    def _read(self) -> Reading:
        """Characteristics that are not picked are kept too, so the order of set-up is free."""
        # Whether a price is lacking shows only once the rows are laid over the stored ones.
        apartments = MODELS[self.upload.kind].objects.filter(project=self.project)
        stored = list(apartments.values_list("key", "building", "quantities"))
        return self._read_as(
            catalogue.LABELS,
            has_default_price=True,
            quantities={name for *_rest, sizes in stored for name in sizes}.union(
                self.project.rules.steps
            ),
            known_buildings={key: building for key, building, _sizes in stored},
        )

    def _examine(self) -> None:
        project, reading, side = self.project, self.reading, self.upload.kind
        sides: dict[str, dict[str, Any]] = {
            "old": {a.key: record_of(a) for a in project.old_apartments.select_related("owner")},
            "new": {a.key: record_of(a) for a in project.new_apartments.all()},
        }
        stored = sides[side]
        self.problems, self.warnings = apartment_checks.of_columns(reading, stored)
        faulty = {problem.row for problem in self.problems}
        if not reading.rows or not faulty <= {row["row"] for row in reading.rows}:
            return
        in_file = reading.row_numbers()
        self.disputed = [key for key in stored if key not in in_file]
        rows = [row for row in reading.rows if row["row"] not in faulty]
        merged = merge(reading, rows, stored)
        removed = self.disputed if self.option_chosen else []
        kept = stored.keys() - removed
        self._units = {key: unit for key, unit in stored.items() if key in kept} | merged
        sides[side] = self._units
        after = Inputs(
            characteristics=tuple(project.characteristics.values_list("key", flat=True)),
            old=tuple(sides["old"].values()),
            new=tuple(sides["new"].values()),
            answers=(),
        )
        problems, warnings = apartment_checks.of_project(project, reading, after, whole=not faulty)
        self.problems += self._located(problems)
        self.warnings += self._located(warnings)
        if not faulty:
            self._compare(stored, merged, removed)

    def _compare(self, stored: dict[str, Any], merged: dict[str, Any], removed: list[str]) -> None:
        if self.upload.kind == "old":
            self._owner_changes = OwnerChanges(self.project, self.reading.rows, merged)
            self.warnings += self._located(apartment_checks.displaced_owners(stored, self._units))
        for key, unit in merged.items():
            if key not in stored:
                change = Change(key, "add")
            else:
                change = Change(key, "change", _differences(stored[key], unit))
            if change.action == "add" or change.differences:
                self._plan_changes.append(change)
            if self._owner_changes and change.action == "change":
                of_owner = self._owner_changes.differences.get(unit.owner, ())
                change = replace(change, differences=(*change.differences, *of_owner))
            if change.action == "add" or change.differences:
                self.changes.append(change)
        self.unchanged = len(self._units) - len(self.changes)
        removals = [Change(key, "remove") for key in removed]
        self._plan_changes += removals
        self.changes += removals
        self.changes.sort(key=lambda change: ("remove", "change", "add").index(change.action))
        self.needs_reason = bool(self._plan_changes) and not self.project.is_draft

    def _save(self, actor: User, reason: str) -> None:
        project = self.project
        details: dict[str, Any] = {"file": hashlib.sha256(self.upload.content).hexdigest()}
        if self._owner_changes:
            self._owner_changes.save()
            if edited := sorted(self._owner_changes.differences):
                reached = sorted(owner.key for owner in self._owner_changes.recontacted)
                audit.record(
                    project, actor, "owners.imported", owners=edited, contacts=reached, **details
                )
        if not self._plan_changes:
            return
        details |= {"side": self.upload.kind, **self._summary()}
        with changing(project, actor, "apartments.imported", reason=reason, **details):
            self._save_apartments()
            if project.published_at and self.upload.kind == "old":
                self._record_hand_overs(actor, reason)
            drop_unused_owners(project)
        follow_way(project)

    def _record_hand_overs(self, actor: User, reason: str) -> None:
        """A published deal passes with its apartment, also where a file names the next owner."""
        owners = {owner.key: owner for owner in self.project.owners.all()}
        for change in self._plan_changes:
            for name, before, after in change.differences:
                if name == "owner":
                    self.project.hand_overs.create(
                        apartment=change.id,
                        from_owner=owners[before],
                        to_owner=owners[after],
                        reason=reason.strip(),
                        made_by=actor,
                    )

    def _summary(self) -> dict[str, Any]:
        """Counts for a draft. A correction must show exactly what it did."""
        done: dict[str, Any] = {
            "added": [c.id for c in self._plan_changes if c.action == "add"],
            "removed": [c.id for c in self._plan_changes if c.action == "remove"],
            "changed": {
                c.id: {name: from_to(before, after) for name, before, after in c.differences}
                for c in self._plan_changes
                if c.action == "change"
            },
        }
        return {name: len(ids) for name, ids in done.items()} if self.project.is_draft else done

    def _save_apartments(self) -> None:
        model: Any = MODELS[self.upload.kind]
        removed = [change.id for change in self._plan_changes if change.action == "remove"]
        model.objects.filter(project=self.project, key__in=removed).delete()
        owner_ids = dict(self.project.owners.values_list("key", "pk"))
        rows = [
            stored_values(self._units[change.id], owner_ids)
            for change in self._plan_changes
            if change.action != "remove"
        ]
        if rows:
            model.objects.bulk_create(
                (model(project=self.project, **row) for row in rows),
                batch_size=BATCH_SIZE,
                update_conflicts=True,
                unique_fields=["project", "key"],
                update_fields=sorted(rows[0].keys() - {"key"}),
            )


def _differences(before: Any, after: Any) -> tuple[Difference, ...]:
    if before == after:
        return ()
    was, now = ({**u.characteristics, **u.quantities, **vars(u)} for u in (before, after))
    del now["characteristics"], now["quantities"]
    return tuple(
        Difference(name, was.get(name), value)
        for name, value in now.items()
        if was.get(name) != value
    )
