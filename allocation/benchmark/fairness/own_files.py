"""The user's own apartments, with the characteristics that a project would ask about."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from projects.inputs import Inputs
from projects.rules import Rules
from projects.setup.differences import worth_asking
from projects.spreadsheets import BadInput, missing_prices, new_units, old_units, too_few_new
from projects.spreadsheets.conversion import in_file
from projects.spreadsheets.loading import read_file, unused_mappings


def load_apartments(old: Path, new: Path, rules: Rules, **options: Any) -> Inputs:
    """Raises BadInput. The prices are taken for market prices."""
    options |= {"currency": rules.currency, "contacts": False, "quantities": tuple(rules.steps)}
    options["has_default_price"] = rules.price_per_sqm is not None
    before, after = read_file(old, "old", **options), read_file(new, "new", **options)
    problems = in_file(before, before.problems) + in_file(after, after.problems)
    if problems := problems + unused_mappings([before, after], options):
        raise BadInput(problems)
    inputs = Inputs(characteristics=(), old=old_units(before), new=new_units(after), answers=())
    offered = [unit for unit in inputs.new if not unit.reserved]
    problems = in_file(before, missing_prices(inputs.old, rules, before.row_numbers()))
    problems += in_file(after, missing_prices(offered, rules, after.row_numbers()))
    if problems := problems + in_file(after, too_few_new(len(inputs.old), len(offered))):
        raise BadInput(problems)
    keys = worth_asking(inputs, replace(rules, prices="market"))
    return replace(inputs, characteristics=tuple(keys))
