"""The options of `benchmark fairness`, and its tables."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

import numpy as np

from allocation.benchmark.fairness import speed
from allocation.benchmark.fairness.own_files import load_apartments
from allocation.benchmark.fairness.scenarios import SCENARIOS, Scenario, targets
from allocation.benchmark.fairness.trial import Figures, Trial
from allocation.commands.rule_options import add_rule_options, read_rules
from allocation.commands.text import table
from allocation.computation.simulation import Assumptions, made_up_tower
from projects.inputs import Inputs
from projects.spreadsheets import add_reading_options, reading_options

OWNERS = 85
# The questions were tuned on seeds below 200.
FIRST_SEED = 1000
QUICK_SCENARIOS, QUICK_DRAWS = ("usual", "absent"), 2
COLUMNS = {
    "below_share": "below share",
    "worst_shortfall": "worst shortfall",
    "mean_envy": "mean envy",
}
WITH_LIMITS = {"affordable_envy": "of affordable deals", "above_limit": "above limit"}
APART = {
    "above_limit": "above limit",
    "theirs_below_share": "they: below share",
    "their_mean_bill": "mean bill",
    "their_largest_bill": "largest bill",
}


def add_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("fairness")
    group.add_argument("--old", type=Path, metavar="F", help="your own old apartments")
    group.add_argument("--new", type=Path, metavar="F", help="and new ones, at market prices")
    group.add_argument("--owners", type=int, metavar="N", help=f"of a made-up tower ({OWNERS})")
    group.add_argument("--draws", type=int, metavar="N", help="of owners, for each scenario")
    group.add_argument("--seed", type=int, metavar="N", help=f"of the first draw ({FIRST_SEED})")
    group.add_argument(
        "--scenario", action="append", choices=[*SCENARIOS, "speed"], help="may be repeated"
    )
    add_rule_options(parser, ("price_per_sqm", "steps", "currency"))
    add_reading_options(parser)


def run(options: Namespace) -> None:
    """Raises ValueError for bad options or files."""
    own = _own_apartments(options)
    owners = len(own.old) if own else options.owners or OWNERS
    where = "your apartments" if own else "made-up towers"
    print(f"{owners} simulated owners on {where}, judged by their true values. Figures are means.")
    print(f"They are asked about: {', '.join((own or made_up_tower(1).inputs).characteristics)}.")
    print(_assumptions(Assumptions()))
    for name in options.scenario or (*(QUICK_SCENARIOS if options.quick else SCENARIOS), "speed"):
        if name == "speed":
            _print_speed(options.quick)
            continue
        means = _print_scenario(SCENARIOS[name], own, owners, options)
        for target, is_met in targets(name, means) if owners == OWNERS else ():
            print(f"Target, {target}: {_verdict(is_met)}", flush=True)


def _own_apartments(options: Namespace) -> Inputs | None:
    for name, least in ("owners", 1), ("draws", 1), ("seed", 0):
        if getattr(options, name) is not None and getattr(options, name) < least:
            raise ValueError(f"--{name}: Enter at least {least}.")
    if not (options.old or options.new):
        return None
    if options.owners or not (options.old and options.new):
        raise ValueError("Give both --old and --new, or else --owners for a made-up tower.")
    rules = read_rules(options)
    return load_apartments(options.old, options.new, rules, **reading_options(options))


def _assumptions(usual: Assumptions) -> str:
    return (
        f"Usual owners differ in taste by {usual.taste:g} points, and their answers add "
        f"{usual.noise:g} points of noise.\nThey err by {usual.choice_error:g}% in an either-or "
        f"question, and by {usual.misjudgement:g}% about a real apartment.\nEach has likings that "
        f"no question covers: {usual.liking:g}% for an apartment, and {usual.layout_liking:g}% "
        "for a layout."
    )


def _print_scenario(
    scenario: Scenario, own: Inputs | None, owners: int, options: Namespace
) -> dict[str, Figures]:
    draws = options.draws or (QUICK_DRAWS if options.quick else scenario.draws)
    first, assumed = FIRST_SEED if options.seed is None else options.seed, scenario.assumed
    print(f"\n{scenario.title} (draws: {draws})", flush=True)
    drawn = []
    for seed in range(first, first + draws):
        inputs = own or made_up_tower(owners, seed).inputs
        trial = Trial(inputs, read_rules(options), assumed, seed)
        drawn.append([trial.judge(method) for method in scenario.methods])
    means = dict(zip(scenario.methods, map(Figures._make, np.mean(drawn, axis=0)), strict=True))
    columns = COLUMNS | (WITH_LIMITS if assumed.limits != (None,) else {})
    columns |= APART if assumed.careless or assumed.silent or assumed.absent else {}
    rows = [[method, *(_cell(means[method], name) for name in columns)] for method in means]
    print(table([["method", *columns.values()], *rows]), flush=True)
    return means


def _cell(figures: Figures, name: str) -> str:
    value = getattr(figures, name)
    return f"{value:.1f}" if name.endswith(("share", "limit")) else f"{round(value, -3):,.0f}"


def _print_speed(quick: bool) -> None:
    print("\nProcessor time, on made-up towers")
    seconds = speed.slowest_question(10)
    print(f"The slowest next question: {1000 * seconds:.1f} ms", _target(seconds, 0.05), flush=True)
    owners = 200 if quick else 5000
    seconds = speed.fit_at_the_close(owners)
    print(f"The fit at the close, {owners:,} owners: {seconds:.1f} s", _target(seconds, 30))
    seconds = speed.new_prices(200)
    print(f"New prices after two rounds, 200 owners: {seconds:.1f} s", _target(seconds, 5))
    if not quick:
        print(f"New prices after two rounds, 1,000 owners: {speed.new_prices(1000):.1f} s")


def _target(seconds: float, most: float) -> str:
    return f"(target {most:g} s): {_verdict(seconds < most)}"


def _verdict(is_met: bool) -> str:
    return "met" if is_met else "missed"
