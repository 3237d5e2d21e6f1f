"""The bundle: one JSON object from which anyone can recheck a result."""

from typing import Any

from projects.inputs import Inputs, ValueTable
from projects.rules import Rules

# A result that uses nothing newer than release 1.0.0 keeps its format, and so passes its verifier.
BUNDLE_FORMAT, EXTENDED_FORMAT = 1, 2


def format_needed(inputs: Inputs | ValueTable, rules: Rules) -> int:
    return EXTENDED_FORMAT if rules.is_extended or inputs.is_extended else BUNDLE_FORMAT


def make_bundle(
    inputs: Inputs | ValueTable,
    rules: Rules,
    seed: str,
    result: dict[str, Any],
    proofs: dict[str, Any],
) -> dict[str, Any]:
    """It holds every owner's answers, but no names or contact details."""
    return bundle_of_json(inputs.to_json(), rules.to_json(), seed, result, proofs)


def bundle_of_json(
    inputs: dict[str, Any],
    rules: dict[str, Any],
    seed: str,
    result: dict[str, Any],
    proofs: dict[str, Any],
) -> dict[str, Any]:
    """No class takes part, so a stored run gives the same bundle however the classes grow."""
    return {
        "format": result["format"],
        "seed": str(seed),
        "rules": rules,
        "inputs" if "characteristics" in inputs else "values": _canonical(inputs),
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
