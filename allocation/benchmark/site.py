"""The whole product's speed: the command, a launch, and each step as a project grows."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from allocation.benchmark.site_files import made_up_files, reference_files
from allocation.benchmark.site_journey import Journey, Span
from allocation.benchmark.site_neighbour import longest_wait, neighbour_saving
from allocation.benchmark.site_scratch import scratch_site
from config.launcher.process import IS_CHECKOUT, ROOT, fairflat_command

BUILDING = 45
SIZES, QUICK_SIZES = (50, 500, 5000), (20, 200)
REPEATS = 5


def run(quick: bool) -> None:
    time_command()
    with scratch_site() as site, site.staff("manager") as manager, site.staff("admin") as admin:
        time_launch(Journey(site, manager, admin, BUILDING))
        sizes = QUICK_SIZES if quick else SIZES
        journeys = [Journey(site, manager, admin, owners) for owners in sizes]
        with neighbour_saving(site) as saves:
            for journey in journeys:
                journey.take()
    print_growth(sizes, journeys, saves)


def time_command() -> None:
    reference = reference_files()
    command = [str(ROOT / "run"), "allocate"] if IS_CHECKOUT else fairflat_command("allocate")
    seconds = []
    with tempfile.TemporaryDirectory() as folder:
        for kind, content in (reference or made_up_files(BUILDING)).items():
            path = Path(folder, f"{kind}.csv")
            path.write_bytes(content)
            command.append(f"--{kind}={path}")
        for _ in range(REPEATS):
            began = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            seconds.append(time.perf_counter() - began)
    project = "project45" if reference else f"{BUILDING} made-up owners"
    _print_repeats(f"allocate on {project}, whole process", seconds, "about a second")


def time_launch(journey: Journey) -> None:
    journey.survey()
    for _ in range(REPEATS):
        journey.launch()
    seconds = [span.ended - span.began for span in journey.spans["launch to results"]]
    _print_repeats(f"launch to results on the page, {BUILDING} owners", seconds, "under 2 s")


def print_growth(sizes: Sequence[int], journeys: Sequence[Journey], saves: Sequence[Span]) -> None:
    print("\nSeconds for each step on SQLite, and the ratio to a tenth of the size.")
    print("Target: about 10 at most for import, close and the results page.")
    print("Held up: the longest that a save in another project waited, at the largest size.\n")
    columns = "".join(f"{owners:>9,}{'':7}" for owners in sizes[1:])
    print(f"{'owners':<20}{sizes[0]:>9,}{columns}{'held up':>9}")
    for step, spans in journeys[-1].spans.items():
        seconds = [journey.seconds(step) for journey in journeys]
        grown = "".join(
            f"{large:>9.2f} ×{large / small:<5.1f}" for small, large in pairwise(seconds)
        )
        print(f"{step:<20}{seconds[0]:>9.2f}{grown}{longest_wait(saves, spans):>9.2f}")


def _print_repeats(what: str, seconds: Sequence[float], target: str) -> None:
    spread = f"median of {len(seconds)}, longest {max(seconds):.2f} s"
    print(f"{what}: {statistics.median(seconds):.2f} s ({spread}; target: {target})", flush=True)
