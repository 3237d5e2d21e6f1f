"""The bundle: one JSON object from which anyone can recheck a result."""

from typing import Any

from projects.inputs import Inputs, ValueTable
from projects.rules import Rules

BUNDLE_FORMAT = 1


def make_bundle(
    inputs: Inputs | ValueTable,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    proofs: dict[str, Any],
) -> dict[str, Any]:
    """It holds every owner's answers, but no names or contact details."""
    return {
        "format": BUNDLE_FORMAT,
        "seed": str(seed),
        "rules": rules.to_json(),
        "values" if isinstance(inputs, ValueTable) else "inputs": _canonical(inputs.to_json()),
        "result": result,
        "proofs": proofs,
    }


def _canonical(data: dict[str, Any]) -> dict[str, Any]:
    """Characteristics by key, so that the order of a file's columns leaves no trace."""
    if "characteristics" not in data:
        return data
    for record in (*data["old"], *data["new"], *data["answers"]):
        for field, value in record.items():
            if isinstance(value, dict):
                record[field] = dict(sorted(value.items()))
    return {**data, "characteristics": sorted(data["characteristics"])}
