"""A project's apartments, and empty templates, as files that can be uploaded again."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import get_language_bidi

from projects import catalogue
from projects.accounts.models import User
from projects.history import audit
from projects.inputs import ApartmentInput
from projects.models import Project
from projects.spreadsheets import writing
from projects.spreadsheets.cells.directions import write_directions

EXTENSIONS = ("xlsx", "csv")


def template_file(project: Project, kind: str, extension: str) -> bytes:
    """The headers of a file of this `kind`, for the picked characteristics."""
    keys = project.characteristics.values_list("key", flat=True)
    header, rows = writing.template(kind, keys)
    if kind == "answers" and project.way:
        header.append("max_payment")
    return _file(kind, (header, rows), extension)


def export_apartments(project: Project, actor: User, side: str, extension: str) -> bytes:
    """The old apartments come with their owners' contact details, so each export is logged."""
    rules, units = project.rules, list(_units(project, side))
    recorded = dict.fromkeys(key for unit, _owner in units for key in unit.characteristics)
    asked = project.characteristics.values_list("key", flat=True)
    # An empty column would be read back as "no" for everyone.
    header, _no_rows = writing.template(side, (key for key in asked if key in recorded))
    faces = catalogue.FACES.keys() & recorded.keys()
    if faces and not all(
        write_directions(unit.characteristics)
        for unit, _owner in units
        if faces & unit.characteristics.keys()
    ):
        header, faces = [name for name in header if name != "directions"], set()
    details = {name for unit, _owner in units for name in unit.quantities}
    details |= {
        name for name in ("building", "type") if any(more.get(name) for _unit, more in units)
    }
    details |= {"directions"} if faces else set()
    header += sorted((recorded.keys() - faces | details) - set(header))
    rows = []
    for unit, owner in units:
        cells = {key: unit.has(key, rules) for key in recorded} | unit.quantities | vars(unit)
        cells |= {"directions": write_directions(unit.characteristics), **owner} if faces else owner
        rows.append([cells.get(name) for name in header])
    audit.record(project, actor, "apartments.exported", side=side, format=extension)
    return _file(side, (header, rows), extension)


def _units(project: Project, side: str) -> Iterator[tuple[ApartmentInput, dict[str, Any]]]:
    if side == "new":
        for each in project.new_apartments.all():
            yield each.to_unit(), {"building": each.building, "type": each.apartment_type}
        return
    owners = {owner.pk: owner for owner in project.owners.prefetch_related("contacts")}
    for apartment in project.old_apartments.select_related("owner"):
        owner = owners.get(apartment.owner_id, apartment.owner)
        contacts = owner.contacts.all()
        yield (
            apartment.to_unit(),
            {
                "building": apartment.building,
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
