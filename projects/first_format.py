"""Writing rules and inputs as JSON, so that what release 1.0.0 wrote stays the same for good.

Fingerprints and receipts are hashes of this JSON, and owners hold them on paper. So a field that
came after that release is written only where it differs from its default, which never changes.
"""

from dataclasses import MISSING, Field, fields, is_dataclass
from functools import cache
from typing import Any

_APARTMENT = "id area floor rooms price price_per_sqm characteristics"
FIRST_FIELDS = {
    "Rules": "model endowment premiums bound reference_price high_floor low_floor price_per_sqm "
    "old_values max_payment min_added_area min_floors_up currency binding_plan",
    "OldApartmentInput": f"{_APARTMENT} owner appraised_value max_payment min_added_area "
    "min_floors_up requires pinned",
    "NewApartmentInput": f"{_APARTMENT} reserved",
    "OwnerAnswers": "owner theta has",
    "Inputs": "characteristics old new answers",
    "ValueTable": "owners new_ids new old max_payment",
}


def written(record: Any) -> dict[str, Any]:
    kind: type = type(record)
    first, _later = _layout(kind)
    return {name: _plain(getattr(record, name)) for name in first} | extensions(record)


def extensions(record: Any) -> dict[str, Any]:
    """The later fields that are in use."""
    kind: type = type(record)
    _first, later = _layout(kind)
    return {
        name: _plain(value)
        for name, default in later
        if (value := getattr(record, name)) != default
    }


@cache
def _layout(kind: type) -> tuple[list[str], list[tuple[str, Any]]]:
    known = (FIRST_FIELDS[base.__name__] for base in kind.__mro__ if base.__name__ in FIRST_FIELDS)
    first = next(known, "").split()
    return first, [(each.name, _default(each)) for each in fields(kind) if each.name not in first]


def _default(field: Field[Any]) -> Any:
    return field.default if field.default_factory is MISSING else field.default_factory()


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return written(value) if is_dataclass(value) else value
