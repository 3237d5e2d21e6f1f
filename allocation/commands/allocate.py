"""`allocate`: the whole computation from files, with no database or broker."""

import json
from argparse import ArgumentParser, Namespace
from itertools import chain
from pathlib import Path
from typing import Any

from allocation.commands import exits
from allocation.commands.bundle_file import check_destination, write_bundle
from allocation.commands.progress import ProgressDisplay
from allocation.commands.rule_options import add_rule_options, flag, given_rules, read_rules
from projects.inputs import Inputs, ValueTable
from projects.rules import DEFINITIONS, Rules
from projects.spreadsheets import (
    BadInput,
    add_reading_options,
    load_inputs,
    load_values,
    reading_options,
)

FILES = ("old", "new", "answers")
# The other rules need apartments or answers, which a table of values lacks.
RULES_FOR_VALUES = {"old_values", "max_payment", "currency", "share", "default_limit", "price_list"}
QUIET_SECONDS = 2.0
NO_APPRAISALS = "Give every old apartment an appraised_value, or use --old-values median."


def main(arguments: list[str]) -> int:
    return exits.run(_parser(), arguments, _allocate)


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="fairflat allocate",
        usage="%(prog)s (--old F --new F --answers F | --values F) [options]",
        description="Assign the new apartments and set payments that sum to zero.",
        epilog="Exit status: 0 done, 2 bad input, 3 no assignment keeps the promises.",
        allow_abbrev=False,
    )
    files = parser.add_argument_group("files (CSV or XLSX)")
    files.add_argument("--old", type=Path, metavar="F", help="the old apartments")
    files.add_argument("--new", type=Path, metavar="F", help="the new apartments")
    files.add_argument("--answers", type=Path, metavar="F", help="the owners' answers, in percent")
    files.add_argument("--values", type=Path, metavar="F", help="or else a table of values")
    files.add_argument(
        "--comparisons", type=Path, metavar="F", help="the replies to either-or questions"
    )
    files.add_argument(
        "--round",
        type=Path,
        nargs=2,
        action="append",
        default=[],
        metavar=("RESULT", "LISTS"),
        help="a round of shortlists: the JSON result that owners were shown, and their lists; "
        "repeat it for each round, in order",
    )
    add_rule_options(parser)
    run = parser.add_argument_group("the run")
    run.add_argument("--search", action="store_true", help="also search for less envy")
    run.add_argument("--seed", default="0", metavar="S", help="decides ties (default: 0)")
    run.add_argument("--json", action="store_true", help="print JSON in place of tables")
    run.add_argument("--bundle", type=Path, metavar="F", help="write a bundle for `verify`")
    add_reading_options(parser)
    return parser


def _allocate(options: Namespace) -> str:
    from allocation.commands.result_report import result_report
    from allocation.computation import compute, make_bundle
    from allocation.computation.analyses import practice, worse_off

    rules = _rules(options)
    paths = _input_paths(options)
    if options.bundle:
        check_destination(options.bundle, paths)
    with ProgressDisplay(QUIET_SECONDS) as progress:
        progress("reading", 0)
        inputs, warnings = _load(options, rules)
    exits.warn(warnings)
    with progress:
        outcome = compute(inputs, rules, options.seed, search=options.search, progress=progress)
        progress("practice", 0)
        compared = practice(inputs, rules, options.seed, outcome.result, progress)
    exits.warn(outcome.result["warnings"])
    result = outcome.result | {
        "warnings": warnings + outcome.result["warnings"],
        "practice": compared,
    }
    if options.bundle:
        bundle = make_bundle(inputs, rules, options.seed, result, outcome.proofs)
        write_bundle(options.bundle, bundle)
    if options.json:
        return json.dumps(result, indent=2, allow_nan=False)
    return result_report(result, worse_off(inputs, rules, options.seed, result), rules)


def _rules(options: Namespace) -> Rules:
    implied: dict[str, Any] = {}
    if options.values and _needs_agreement(options):
        # `_load` checks that the rows agree, and then their median is the value that they share.
        implied["old_values"] = "median"
    for name in ("comparisons", "round"):
        if getattr(options, name) and options.model == "additive":
            raise ValueError(f"{flag(name)} cannot be used with --model additive.")
    if options.round and not options.price_list:
        raise ValueError("--round needs --price-list.")
    if options.comparisons:
        implied["either_or_questions"] = int(DEFINITIONS["either_or_questions"].most or 0)
    return read_rules(options, **implied)


def _needs_agreement(options: Namespace) -> bool:
    is_needed = options.price_list or options.share == "by_value"
    return bool(is_needed) and options.old_values in (None, "own")


def _input_paths(options: Namespace) -> list[Path]:
    """The files of one of the two forms, or ValueError if the options mix or lack some."""
    if options.values is None:
        if missing := [flag(name) for name in FILES if getattr(options, name) is None]:
            raise ValueError(
                f"Give --old, --new and --answers, or else --values. Missing: {', '.join(missing)}."
            )
        paths = [getattr(options, name) for name in (*FILES, "comparisons")]
        return [path for path in chain(paths, *options.round) if path]
    unfit = [
        flag(name)
        for name in (*FILES, "comparisons", "round", "blank", "x_means")
        if getattr(options, name)
    ]
    unfit += [flag(rule) for rule in given_rules(options) if rule not in RULES_FOR_VALUES]
    if options.old_values == "appraised":
        unfit.append("--old-values appraised")
    if unfit:
        raise ValueError(
            f"{', '.join(unfit)} cannot be used with --values, which has no apartments or answers."
        )
    return [options.values]


def _load(options: Namespace, rules: Rules) -> tuple[Inputs | ValueTable, list[str]]:
    from allocation.commands.result_report import gap_warnings, step_warnings, twin_warnings
    from allocation.commands.round_files import with_round

    reading = reading_options(options)
    if options.values:
        table, warnings = load_values(options.values, currency=rules.currency, **reading)
        if _needs_agreement(options):
            _check_agreement(table)
        return table, warnings
    try:
        inputs, warnings = load_inputs(
            options.old, options.new, options.answers, rules, options.comparisons, **reading
        )
    except BadInput as error:
        if rules.old_values == "appraised" and _lacks_appraisals(error):
            raise ValueError(f"{error}\n{NO_APPRAISALS}") from None
        raise
    warnings += gap_warnings(inputs) + twin_warnings(inputs, rules) + step_warnings(inputs, rules)
    for shown, lists in options.round:
        inputs, more = with_round(inputs, rules, shown, lists, reading)
        warnings += more
    return inputs, warnings


def _lacks_appraisals(error: BadInput) -> bool:
    return any(problem.column == "appraised_value" for problem in error.problems)


def _check_agreement(table: ValueTable) -> None:
    for owner, values in zip(table.owners, zip(*table.old, strict=True), strict=True):
        if len(set(values)) > 1:
            raise ValueError(
                f"A price list and shares by value need agreed old values, but the rows differ on "
                f"old:{owner}. Add --old-values median, or give every row the same figures."
            )
