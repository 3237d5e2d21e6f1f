"""Giving a record new values, and knowing which of them differ."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db.models import Model
from django.utils.translation import gettext as _

from projects.refusal import Refusal


def assign(record: Model, values: Mapping[str, Any]) -> list[str]:
    """Set the values without saving. Returns the names of the fields that changed."""
    changed = [name for name, value in values.items() if getattr(record, name) != value]
    for name in changed:
        setattr(record, name, values[name])
    return changed


def from_to(before: Any, after: Any) -> dict[str, Any]:
    """A changed value, as the log holds it."""
    return {"from": before, "to": after}


def reload(record: Model) -> None:
    """Read a record again once the project is locked: someone may have got there first."""
    try:
        record.refresh_from_db()
    except ObjectDoesNotExist as error:
        raise Refusal(_("Someone has just deleted this. Nothing was changed.")) from error
