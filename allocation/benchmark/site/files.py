"""A project as the three spreadsheets that a manager would upload."""

from collections.abc import Sequence
from pathlib import Path

from allocation.computation.made_up import made_up_inputs
from config import environment
from projects import catalogue
from projects.inputs import ApartmentInput
from projects.spreadsheets.tables.fields import HAS
from projects.spreadsheets.writing import to_csv

KINDS = ("old", "new", "answers")
FIGURES = ("id", "area", "floor", "rooms", "price")


def made_up_files(owners: int) -> dict[str, bytes]:
    inputs = made_up_inputs(owners)
    keys = inputs.characteristics
    answers = (
        [given.owner, *map(given.theta.get, keys), *map(given.has.get, keys)]
        for given in inputs.answers
    )
    return {
        "old": _apartments(inputs.old, keys),
        "new": _apartments(inputs.new, keys),
        "answers": to_csv(["owner", *keys, *(HAS + key for key in keys)], answers),
    }


def reference_files() -> dict[str, bytes] | None:
    """The reference project of 45 owners, which is not part of Fairflat."""
    if folder := environment.text("FAIRFLAT_REFERENCE_DATA"):
        return {kind: Path(folder, "project45", f"{kind}.csv").read_bytes() for kind in KINDS}
    return None


def _apartments(units: Sequence[ApartmentInput], keys: Sequence[str]) -> bytes:
    recorded = [key for key in keys if key not in catalogue.DERIVED]
    rows = (
        [*(getattr(unit, name) for name in FIGURES), *map(unit.characteristics.get, recorded)]
        for unit in units
    )
    return to_csv([*FIGURES, *recorded], rows)
