"""The whole product's speed: the command, a launch, and each step as a project grows."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from allocation.benchmark.site.files import made_up_files, reference_files
from allocation.benchmark.site.journey import RESULT, Journey, Span
from allocation.benchmark.site.neighbour import longest_wait, neighbour_saving
from allocation.benchmark.site.scratch import scratch_site
from config.launcher.process import IS_CHECKOUT, ROOT, fairflat_command

BUILDING = 45
SIZES, QUICK_SIZES = (50, 500, 5000), (20, 200)
REPEATS, READERS = 5, 15


def run(quick: bool) -> None:
    time_command()
    with scratch_site() as site, site.staff("manager") as manager, site.staff("admin") as admin:
        time_launch(Journey(site, manager, admin, BUILDING))
        sizes = QUICK_SIZES if quick else SIZES
        journeys = [Journey(site, manager, admin, owners) for owners in sizes]
        with neighbour_saving(site) as saves:
            for journey in journeys:
                journey.take()
            read_results(journeys)
    print_growth(sizes, journeys, saves)
    print_result_ratio(sizes, journeys)


def run_results(quick: bool) -> None:
    """Only an owner's result, in the smallest project and the largest."""
    sizes = SIZES[0], (QUICK_SIZES if quick else SIZES)[-1]
    with scratch_site() as site, site.staff("manager") as manager, site.staff("admin") as admin:
        journeys = [Journey(site, manager, admin, owners) for owners in sizes]
        for journey in journeys:
            journey.take()
        read_results(journeys)
    print_result_ratio(sizes, journeys)


def read_results(journeys: Sequence[Journey]) -> None:
    """By turns, so that whatever else the machine is doing slows all sizes alike."""
    for position in range(READERS):
        for journey in journeys:
            journey.read_result(position)


def print_result_ratio(sizes: Sequence[int], journeys: Sequence[Journey]) -> None:
    small, large = (1000 * journey.seconds(RESULT) for journey in (journeys[0], journeys[-1]))
    print(
        f"\nAn owner's result, from her code to the page (median of {READERS} owners): "
        f"{small:.0f} ms at {sizes[0]:,} owners, {large:.0f} ms at {sizes[-1]:,}. "
        f"Ratio {large / small:.2f} (target: 2 at most)."
    )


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
