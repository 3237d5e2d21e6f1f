"""Laying a file's rows over the stored apartments."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from projects.inputs import NewApartmentInput, OldApartmentInput
from projects.spreadsheets import Reading
from projects.uploads.records import NewRecord, OldRecord

BATCH_SIZE = 1000


def merge(
    reading: Reading, rows: list[dict[str, Any]], stored: Mapping[str, Any]
) -> dict[str, Any]:
    """Each row's apartment as it will be. A column that the file lacks erases nothing."""
    unit_type = OldRecord if reading.kind == "old" else NewRecord
    given = [field.name for field in fields(unit_type) if reading.header(field.name)]
    given += ["reserved"] if reading.kind == "new" else []  # A status gives it too.
    merged = {}
    for row in rows:
        values = {name: row[name] for name in given if name in row}
        for name, stored_as in (("building", "building"), ("type", "apartment_type")):
            if name in row:
                values[stored_as] = row[name] or ""
        if "requires" in values:
            values["requires"] = tuple(values["requires"])
        before = vars(stored[row["id"]]) if row["id"] in stored else {}
        for name in ("characteristics", "quantities"):
            values[name] = before.get(name, {}) | row.get(name, {})
        if unit_type is OldRecord and not before:
            values["owner"] = row["owner"]
        merged[row["id"]] = unit_type(**(before | values))
    return merged


def stored_values(
    unit: OldApartmentInput | NewApartmentInput, owner_ids: Mapping[str, int]
) -> dict[str, Any]:
    """The unit as its model's fields: the reverse of `to_unit`."""
    values = dict(vars(unit))
    values["key"] = values.pop("id")
    if isinstance(unit, OldApartmentInput):
        values["owner_id"] = owner_ids[values.pop("owner")]
        values.update(requires=list(unit.requires), pinned=unit.pinned or "")
    return values
