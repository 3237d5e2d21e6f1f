"""Many owners answer a whole survey through the real web server, while a run is solving."""

import math
import statistics
import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import wait

from allocation.benchmark.load_databases import NoPostgreSQL, scratch_postgresql
from allocation.benchmark.load_owners import Sitting, answering
from allocation.benchmark.site_scratch import ScratchSite, scratch_site
from allocation.benchmark.site_visitor import Visitor

OWNERS, QUICK_OWNERS, AT_ONCE = 500, 100, 50
# A search of this size keeps a worker busy for a good while.
SOLVED_OWNERS = 200
TARGET_MILLISECONDS = 300
LOOK_SECONDS = 1


def run(quick: bool) -> None:
    owners = QUICK_OWNERS if quick else OWNERS
    print(f"{owners} owners, {AT_ONCE} at a time, with no pauses, on loopback")
    print("\nSQLite", flush=True)
    with scratch_site() as site:
        measure(site, owners)
    print("\nPostgreSQL", flush=True)
    try:
        with scratch_postgresql() as database_url, scratch_site(database_url) as site:
            measure(site, owners)
    except NoPostgreSQL as reason:
        print(f"  Not measured: {reason}\n  Set DATABASE_URL to a server that makes databases.")


def measure(site: ScratchSite, owners: int) -> None:
    surveyed, solved = site.call("open_project", owners), site.call("closed_project", SOLVED_OWNERS)
    links = site.call("link_paths", surveyed)
    with site.staff("manager") as manager:
        while not _is_solving(site, manager, solved):
            time.sleep(LOOK_SECONDS)
        began, looks = time.perf_counter(), [True]
        with answering(site.url, links, AT_ONCE) as under_way:
            while wait(under_way, LOOK_SECONDS).not_done:
                looks.append(_is_solving(site, manager, solved))
        seconds = time.perf_counter() - began
    sittings = [each.result() for each in under_way]
    _line("took", f"{seconds:.0f} s, with a run solving for {statistics.fmean(looks):.0%} of it")
    _report_losses(site, surveyed, sittings)
    _report_waits(sittings)


def _is_solving(site: ScratchSite, manager: Visitor, project: int) -> bool:
    """Launches a search whenever there is none."""
    statuses = site.call("run_statuses", project)
    if not {"queued", "running"}.intersection(statuses):
        manager.post(f"/projects/{project}/runs/launch/", search="on")
    return "running" in statuses


def _report_losses(site: ScratchSite, project: int, sittings: Sequence[Sitting]) -> None:
    met = Counter(sitting.error for sitting in sittings if sitting.error)
    _line("errors", "; ".join([str(met.total()), *(f"{n} × {what}" for what, n in met.items())]))
    stored = site.call("stored_answers", project)
    kept = [
        math.isclose(stored.get((sitting.link, key), math.nan), percent)
        for sitting in sittings
        for key, percent in sitting.acknowledged.items()
    ]
    _line("answers", f"{sum(kept):,} stored as given, of {len(kept):,} acknowledged")
    _line("surveys", f"{site.call('finished_responses', project)} finished, of {len(sittings)}")


def _report_waits(sittings: Sequence[Sitting]) -> None:
    saves = [1000 * seconds for sitting in sittings for seconds in sitting.save_seconds]
    pages = [1000 * seconds for sitting in sittings for seconds in sitting.page_seconds]
    if len(pages) < 2:
        return
    both = [
        1000 * (save + page)
        for sitting in sittings
        for save, page in zip(sitting.save_seconds, sitting.page_seconds, strict=False)
    ]
    for name, waits in (("a save", saves), ("the next page", pages), ("both together", both)):
        shown = ", ".join(f"{rank}th {_percentile(waits, rank):.0f}" for rank in (50, 95, 99))
        _line(name, f"percentiles {shown}, longest {max(waits):.0f} ms")
    verdict = "met" if _percentile(saves, 95) < TARGET_MILLISECONDS else "MISSED"
    _line("target", f"a save's 95th percentile under {TARGET_MILLISECONDS} ms: {verdict}")


def _percentile(waits: Sequence[float], rank: int) -> float:
    return statistics.quantiles(waits, n=100, method="inclusive")[rank - 1]


def _line(name: str, text: str) -> None:
    print(f"  {name:<15}{text}", flush=True)
