"""An upload's choices: settling a problem with one click, and keeping them for the next file."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from projects.spreadsheets.problems import Remedy

Choices = dict[str, Any]

# Only what the next file's own cells cannot turn into a silent misreading. "As they are written",
# an exchange rate or a sheet's name would switch off a check for a file that nobody has seen.
_KEPT_WHOLE = ("mapping", "blanks", "x_means", "struck", "hidden")
_KEPT_IF = {"co_owners": "join", "other_status": "taken"}
_KEPT_UNITS = ("thousands", "millions", "sqft")


def remedy_key(remedy: Remedy) -> str:
    return hashlib.sha256(json.dumps(remedy.choices, sort_keys=True).encode()).hexdigest()[:16]


def with_remedy(choices: Mapping[str, Any], remedy: Remedy) -> Choices:
    return {
        **choices,
        **{
            name: {**choices.get(name, {}), **chosen} if isinstance(chosen, Mapping) else chosen
            for name, chosen in remedy.choices.items()
        },
    }


def lasting(choices: Mapping[str, Any]) -> Choices:
    """Those to start from when the project gets another file of this kind."""
    kept = {name: choices.get(name) for name in _KEPT_WHOLE}
    kept |= {name: value for name, value in _KEPT_IF.items() if choices.get(name) == value}
    kept["units"] = {
        key: unit for key, unit in choices.get("units", {}).items() if unit in _KEPT_UNITS
    }
    return {name: value for name, value in kept.items() if value}
