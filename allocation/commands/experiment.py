"""`experiment`: section 6.3 of the paper, on given files or on made-up data."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from allocation.commands import exits
from allocation.commands.experiment_files import load_experiment
from allocation.commands.progress import ProgressDisplay
from allocation.commands.rule_options import add_rule_options, read_rules
from projects.catalogue import LABELS
from projects.spreadsheets import add_reading_options, reading_options

RULES = (
    "model",
    "premiums",
    "bound",
    "reference_price",
    "high_floor",
    "low_floor",
    "price_per_sqm",
    "currency",
)
# As many as answered the paper's survey.
MADE_UP_OWNERS = 45
MADE_UP_NOTE = (
    "The apartments and answers are made up. The paper's data is not public, so these are not "
    "its figures."
)


def main(arguments: list[str]) -> int:
    return exits.run(_parser(), arguments, _experiment)


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="fairflat experiment",
        usage="%(prog)s [--old F --new F --answers F] [options]",
        description="Deal random old apartments to the respondents, and measure envy and "
        "disproportionality under both payment rules. Without files, the data is made up.",
        allow_abbrev=False,
    )
    for name, what in ("old", "old apartments"), ("new", "new apartments"), ("answers", "answers"):
        parser.add_argument(f"--{name}", type=Path, metavar="F", help=f"a file of {what}")
    parser.add_argument("--runs", type=int, default=10, metavar="N", help="(default: 10)")
    parser.add_argument("--seed", default="0", metavar="S", help="decides the deals (default: 0)")
    parser.add_argument("--json", action="store_true", help="print JSON, with every run's figures")
    add_rule_options(parser, RULES)
    add_reading_options(parser)
    return parser


def _experiment(options: Namespace) -> str:
    from allocation.commands.experiment_report import experiment_report
    from allocation.computation.experiment import run_experiment
    from allocation.computation.made_up import made_up_inputs

    rules = read_rules(options)
    if options.runs < 1:
        raise ValueError("--runs: Enter at least 1.")
    paths = [options.old, options.new, options.answers]
    made_up = not any(paths)
    warnings: list[str] = []
    if made_up:
        inputs = made_up_inputs(MADE_UP_OWNERS, characteristics=list(LABELS))
    elif all(paths):
        old, new, answers = paths
        inputs, warnings = load_experiment(old, new, answers, rules, **reading_options(options))
    else:
        raise ValueError("Give all of --old, --new and --answers, or none for made-up data.")
    exits.warn(warnings)
    with ProgressDisplay(delay=0) as progress:
        experiment = run_experiment(inputs, rules, options.seed, options.runs, progress)
    if options.json:
        return json.dumps({**experiment, "made_up": made_up}, indent=2, allow_nan=False)
    return experiment_report(experiment) + (f"\n\n{MADE_UP_NOTE}" if made_up else "")
