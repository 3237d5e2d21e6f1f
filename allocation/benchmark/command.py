"""`benchmark`: the speed figures. Each part is a module with `run(quick: bool) -> None`."""

import argparse
import os
import platform
from importlib import import_module

from config import VERSION

PARTS = {
    "engine": "the computation, beside the paper's recipe",
    "site": "import, close, launch and results as projects grow",
    "load": "many owners answering while a run is solving",
}


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("fairflat benchmark", description="Measure the speed.")
    choices = "; ".join(f"{name}: {what}" for name, what in PARTS.items())
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{choices} (default: all)")
    parser.add_argument("--quick", action="store_true", help="only the small sizes")
    options = parser.parse_args(arguments)
    for part in options.parts:
        if part not in PARTS:
            parser.error(f"there is no part {part!r}; choose from {', '.join(PARTS)}")

    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Fairflat {VERSION}, Python {platform.python_version()}, {machine}")
    for part in options.parts or PARTS:
        print(f"\n== {part}: {PARTS[part]}", flush=True)
        import_module(f"config.benchmark.{part}").run(options.quick)
    return 0
