"""`benchmark`: speed and fairness. Each part for speed is a module with `run(quick: bool)`."""

import argparse
import os
import platform
import sys
from importlib import import_module

from allocation.benchmark.fairness import report as fairness
from allocation.benchmark.load import options as load_options
from allocation.commands import exits
from allocation.commands.text import printable
from config import VERSION

PARTS = {
    "engine": "the computation, beside the paper's recipe",
    "site": "import, close, launch and results as projects grow",
    "result": "of those, only an owner's result at 5,000 owners beside 50",
    "rounds": "from closing a round of shortlists to new prices, and the owner's page",
    "load": "many owners answering a survey, and making shortlists",
    "reading": "reading files, as they grow or are padded",
    "fairness": "each way to run a project, beside today's practice",
}


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        "fairflat benchmark", description="Measure speed and fairness."
    )
    choices = "; ".join(f"{name}: {what}" for name, what in PARTS.items())
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{choices} (default: all)")
    parser.add_argument("--quick", action="store_true", help="only the small sizes")
    fairness.add_options(parser)
    load_options.add_to(parser)
    options = parser.parse_args(arguments)
    for part in options.parts:
        if part not in PARTS:
            parser.error(f"there is no part {part!r}; choose from {', '.join(PARTS)}")

    if (options.old or options.new or options.scenario) and options.parts != ["fairness"]:
        parser.error("--old, --new and --scenario are for the part fairness alone")

    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Fairflat {VERSION}, Python {platform.python_version()}, {machine}")
    for part in options.parts or [part for part in PARTS if part != "result"]:
        print(f"\n== {part}: {PARTS[part]}", flush=True)
        if part != "fairness":
            _measure_speed(part, options)
            continue
        try:
            fairness.run(options)
        except ValueError as error:
            print(*map(printable, str(error).split("\n")), sep="\n", file=sys.stderr)
            return exits.BAD_INPUT
    return 0


def _measure_speed(part: str, options: argparse.Namespace) -> None:
    if part == "result":
        import_module("allocation.benchmark.site.command").run_results(options.quick)
        return
    module = f"{part}.command" if part in ("site", "load") else part
    more = load_options.of(options) if part == "load" else {}
    import_module(f"allocation.benchmark.{module}").run(options.quick, **more)
