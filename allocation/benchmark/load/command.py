"""Many owners at once through the real web server: a whole survey, and the end of a round."""

import math
import statistics
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import wait
from contextlib import contextmanager, nullcontext
from pathlib import Path

from allocation.benchmark.load import last_hour, report
from allocation.benchmark.load.databases import NoPostgreSQL, scratch_postgresql
from allocation.benchmark.load.options import DATABASES, SCENES
from allocation.benchmark.load.owners import Sitting, answering
from allocation.benchmark.site.scratch import ScratchSite, scratch_site
from allocation.benchmark.site.visitor import Visitor

OWNERS, QUICK_OWNERS, AT_ONCE = 500, 200, 50
# A search of this size keeps a worker busy for a good while.
SOLVED_OWNERS = 200
TARGET_RATIO = 0.5
LOOK_SECONDS = 1


def run(
    quick: bool,
    databases: Sequence[str] = DATABASES,
    scenes: Sequence[str] = SCENES,
    compare: Path | None = None,
) -> None:
    for database in databases:
        try:
            if "survey" in scenes:
                _survey(database, QUICK_OWNERS if quick else OWNERS, compare)
            if "round" in scenes:
                print(f"\nThe last hour of a round, on {database}", flush=True)
                with _site(database) as site:
                    last_hour.measure(site, quick)
        except NoPostgreSQL as reason:
            print(f"  Not measured: {reason}\n  Set DATABASE_URL to a server that makes databases.")


def _survey(database: str, owners: int, compare: Path | None) -> None:
    print(f"\nA survey on {database}: {owners} owners, {AT_ONCE} at a time, with no pauses")
    with _site(database) as site:
        ours = measure(site, owners)
    if compare:
        print(f"The same on {compare}", flush=True)
        with _site(database, compare) as site:
            ratio = ours / measure(site, owners)
        verdict = "met" if ratio <= TARGET_RATIO else "MISSED"
        print(f"Ratio of the 95th percentiles: {ratio:.2f} (target {TARGET_RATIO}: {verdict})")


@contextmanager
def _site(database: str, checkout: Path | None = None) -> Iterator[ScratchSite]:
    address = scratch_postgresql() if database == "postgresql" else nullcontext("")
    with address as database_url, scratch_site(database_url, checkout) as site:
        yield site


def measure(site: ScratchSite, owners: int) -> float:
    """Returns the 95th percentile of a step: a save and the next page together."""
    surveyed, solved = site.call("open_project", owners), site.call("closed_project", SOLVED_OWNERS)
    links = site.call("link_paths", surveyed)
    with site.staff("manager") as manager:
        while not _is_solving(site, manager, solved):
            time.sleep(LOOK_SECONDS / 10)
        began, used, looks = time.perf_counter(), site.web_seconds(), [True]
        with answering(site.url, links, AT_ONCE) as under_way:
            while wait(under_way, LOOK_SECONDS).not_done:
                looks.append(_is_solving(site, manager, solved))
        seconds, used = time.perf_counter() - began, site.web_seconds() - used
    sittings = [each.result() for each in under_way]
    solving = statistics.fmean(looks)
    report.line("took", f"{seconds:.0f} s, with a run solving for {solving:.0%} of it")
    if used:
        report.line("web server", f"{1000 * used / owners:.0f} ms of processor time an owner")
    _report_losses(site, surveyed, sittings)
    return report.waits("save and page", [s for each in sittings for s in each.step_seconds])


def _is_solving(site: ScratchSite, manager: Visitor, project: int) -> bool:
    """Launches a search whenever there is none."""
    statuses = site.call("run_statuses", project)
    if not {"queued", "running"}.intersection(statuses):
        manager.post(f"/projects/{project}/runs/launch/", search="on")
    return "running" in statuses


def _report_losses(site: ScratchSite, project: int, sittings: Sequence[Sitting]) -> None:
    report.errors(sitting.error for sitting in sittings)
    stored = site.call("stored_answers", project)
    kept = [
        math.isclose(stored.get((sitting.link, key), math.nan), percent)
        for sitting in sittings
        for key, percent in sitting.acknowledged.items()
    ]
    report.line("answers", f"{sum(kept):,} stored as given, of {len(kept):,} acknowledged")
    finished = site.call("finished_responses", project)
    report.line("surveys", f"{finished} finished, of {len(sittings)}")
