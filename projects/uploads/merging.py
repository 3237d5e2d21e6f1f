"""Laying a file's rows over the stored apartments."""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

from projects.inputs import NewApartmentInput, OldApartmentInput
from projects.spreadsheets import Reading

BATCH_SIZE = 1000


def merge(
    reading: Reading, rows: list[dict[str, Any]], stored: Mapping[str, Any]
) -> dict[str, Any]:
    """Each row's apartment as it will be. A column that the file lacks erases nothing."""
    unit_type = OldApartmentInput if reading.kind == "old" else NewApartmentInput
    given = [field.name for field in fields(unit_type) if reading.header(field.name)]
    merged = {}
    for row in rows:
        values = {name: row[name] for name in given}
        if "requires" in values:
            values["requires"] = tuple(values["requires"])
        if before := stored.get(row["id"]):
            recorded = before.characteristics | row["characteristics"]
            merged[row["id"]] = replace(before, **values, characteristics=recorded)
            continue
        if unit_type is OldApartmentInput:
            values["owner"] = row["owner"]
        merged[row["id"]] = unit_type(**values, characteristics=row["characteristics"])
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
