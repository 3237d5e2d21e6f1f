"""A project's apartments, and empty templates, as files that can be uploaded again."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import get_language_bidi

from projects.accounts.models import User
from projects.history import audit
from projects.inputs import ApartmentInput
from projects.models import Project
from projects.spreadsheets import writing

EXTENSIONS = ("xlsx", "csv")


def template_file(project: Project, kind: str, extension: str) -> bytes:
    """The headers of a file of `kind` old, new or answers, for the picked characteristics."""
    keys = project.characteristics.values_list("key", flat=True)
    return _file(kind, writing.template(kind, keys), extension)


def export_apartments(project: Project, actor: User, side: str, extension: str) -> bytes:
    """The old apartments come with their owners' contact details, so each export is logged."""
    rules, units = project.rules, list(_units(project, side))
    recorded = dict.fromkeys(key for unit, _owner in units for key in unit.characteristics)
    asked = project.characteristics.values_list("key", flat=True)
    # An empty column would be read back as "no" for everyone.
    header, _no_rows = writing.template(side, (key for key in asked if key in recorded))
    header += sorted(recorded.keys() - set(header))
    rows = []
    for unit, owner in units:
        cells = {**{key: unit.has(key, rules) for key in recorded}, **vars(unit), **owner}
        rows.append([cells.get(name) for name in header])
    audit.record(project, actor, "apartments.exported", side=side, format=extension)
    return _file(side, (header, rows), extension)


def _units(project: Project, side: str) -> Iterator[tuple[ApartmentInput, dict[str, Any]]]:
    if side == "new":
        yield from ((apartment.to_unit(), {}) for apartment in project.new_apartments.all())
        return
    owners = {owner.pk: owner for owner in project.owners.prefetch_related("contacts")}
    for apartment in project.old_apartments.select_related("owner"):
        owner = owners.get(apartment.owner_id, apartment.owner)
        contacts = owner.contacts.all()
        yield (
            apartment.to_unit(),
            {
                "name": owner.name,
                "language": owner.language,
                "email": [contact.email for contact in contacts if contact.email],
                "phone": [contact.phone for contact in contacts if contact.phone],
            },
        )


def _file(title: str, table: writing.Table, extension: str) -> bytes:
    if extension == "csv":
        return writing.to_csv(*table)
    return writing.to_xlsx({title: table}, right_to_left=get_language_bidi())
