"""The owners and contacts that a file of old apartments brings."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from projects.inputs import OldApartmentInput
from projects.models import Contact, Owner, Project
from projects.setup.owners import announce_change
from projects.uploads.merging import BATCH_SIZE
from projects.uploads.preview import Difference


class OwnerChanges:
    """A file adds and replaces names, addresses and phones, and never erases one."""

    def __init__(
        self, project: Project, rows: list[dict[str, Any]], units: Mapping[str, OldApartmentInput]
    ) -> None:
        self.project = project
        # Of the owners who are already stored, by id.
        self.differences: dict[str, list[Difference]] = {}
        self._to_save: list[tuple[Owner, list[Contact]]] = []
        # The owners whose addresses or phones change, each with the addresses that she had.
        self.recontacted: dict[Owner, list[str]] = {}
        stored = {owner.key: owner for owner in project.owners.all()}
        contacts = defaultdict(list)
        for contact in Contact.objects.filter(owner__project=project):
            contacts[contact.owner_id].append(contact)
        by_owner = defaultdict(list)
        for row in rows:
            by_owner[units[row["id"]].owner].append(row)
        for key, own_rows in by_owner.items():
            owner = stored.get(key) or Owner(project=project, key=key)
            own_contacts = contacts[owner.pk] if key in stored else []
            addresses = _listed(own_contacts, "email")
            differences = _update(owner, own_contacts, own_rows)
            if differences or key not in stored:
                self._to_save.append((owner, own_contacts))
            if differences and key in stored:
                self.differences[key] = differences
                if any(name in ("email", "phone") for name, *_values in differences):
                    self.recontacted[owner] = addresses

    def save(self) -> None:
        Owner.objects.bulk_create(
            (owner for owner, _contacts in self._to_save),
            batch_size=BATCH_SIZE,
            update_conflicts=True,
            unique_fields=["project", "key"],
            update_fields=["name", "language"],
        )
        ids = dict(self.project.owners.values_list("key", "pk"))
        for owner, contacts in self._to_save:
            for contact in contacts:
                contact.owner_id = ids[owner.key]
        Contact.objects.bulk_create(
            (contact for _owner, contacts in self._to_save for contact in contacts),
            batch_size=BATCH_SIZE,
            update_conflicts=True,
            unique_fields=["id"],
            update_fields=["email", "phone"],
        )
        for owner, addresses in self.recontacted.items():
            announce_change(self.project, owner, addresses)


def _update(owner: Owner, contacts: list[Contact], rows: list[dict[str, Any]]) -> list[Difference]:
    differences = []
    for name in ("name", "language"):
        before = getattr(owner, name)
        after = next((row[name] for row in rows if row.get(name)), before)
        setattr(owner, name, after)
        differences.append(Difference(name, before, after))
    for name in ("email", "phone"):
        before = _listed(contacts, name)
        wanted = dict.fromkeys(value for row in rows for value in row.get(name) or ())
        _place(contacts, name, list(wanted))
        differences.append(Difference(name, before, _listed(contacts, name)))
    return [each for each in differences if each.before != each.after]


def _listed(contacts: list[Contact], name: str) -> list[str]:
    return [getattr(contact, name) for contact in contacts if getattr(contact, name)]


def _place(contacts: list[Contact], name: str, wanted: list[str]) -> None:
    """A new value replaces one that the file no longer has, else it joins the others."""
    present, still_wanted = set(_listed(contacts, name)), {"", *wanted}
    outdated = [contact for contact in contacts if getattr(contact, name) not in still_wanted]
    # A contact with a name of its own is a certain person, whose phone this may not be.
    vacant = [contact for contact in contacts if not (getattr(contact, name) or contact.name)]
    places = iter(outdated + vacant)
    for value in wanted:
        if value not in present:
            contact = next(places, None)
            if contact is None:
                contacts.append(contact := Contact())
            setattr(contact, name, value)
