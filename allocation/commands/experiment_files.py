"""Read the experiment's files, which may leave more open than a real project's."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from projects.catalogue import DERIVED
from projects.inputs import Inputs
from projects.rules import Rules
from projects.spreadsheets import (
    BadInput,
    Reading,
    missing_prices,
    new_units,
    old_units,
    owner_answers,
)
from projects.spreadsheets.conversion import in_file
from projects.spreadsheets.loading import read_file, unused_mappings


def load_experiment(
    old: Path, new: Path, answers: Path, rules: Rules, **options: Any
) -> tuple[Inputs, list[str]]:
    """Respondents need not own the apartments, and characteristics may be unknown."""
    options |= {"currency": rules.currency, "contacts": False}
    options["has_default_price"] = rules.price_per_sqm is not None
    said = read_file(answers, "answers", **options)
    counted = {key: (said.header(key) or key,) for key in sorted(said.characteristics)}
    before = _allow_unknown(read_file(old, "old", characteristics=counted, **options), counted)
    after = _allow_unknown(read_file(new, "new", characteristics=counted, **options), counted)
    readings = [before, after, said]
    problems = [problem for reading in readings for problem in in_file(reading, reading.problems)]
    if problems := problems + unused_mappings(readings, options):
        raise BadInput(problems)
    inputs = Inputs(
        characteristics=tuple(counted),
        old=old_units(before),
        new=tuple(unit for unit in new_units(after) if not unit.reserved),
        answers=owner_answers(said),
    )
    problems = in_file(before, missing_prices(inputs.old, rules, before.row_numbers()))
    problems += in_file(after, missing_prices(inputs.new, rules, after.row_numbers()))
    if problems:
        raise BadInput(problems)
    warnings = [str(found) for reading in readings for found in in_file(reading, reading.warnings)]
    return inputs, warnings + _coin_warnings(inputs)


def _allow_unknown(reading: Reading, keys: Iterable[str]) -> Reading:
    """A characteristic's missing column, or a cell that is neither yes nor no, is left unknown."""
    forgiven = {reading.header(key) or key for key in keys}
    for row in reading.rows:
        recorded = row["characteristics"].items()
        row["characteristics"] = {key: has for key, has in recorded if has is not None}
    return replace(reading, problems=[p for p in reading.problems if p.column not in forgiven])


def _coin_warnings(inputs: Inputs) -> list[str]:
    units = (*inputs.old, *inputs.new)
    return [
        f"A coin decides “{key}” where it is not known: {count} of {len(units)} apartments."
        for key in inputs.characteristics
        if key not in DERIVED and (count := sum(key not in unit.characteristics for unit in units))
    ]
