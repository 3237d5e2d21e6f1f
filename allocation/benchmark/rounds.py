"""From closing a round to new prices, through the real web server, broker and worker."""

import statistics
import time

from allocation.benchmark.load.owners import CODE
from allocation.benchmark.site.scratch import ScratchSite, scratch_site
from allocation.benchmark.site.visitor import PageError, Visitor

LIMITS = {"none": (None,), "mixed": (0.0, 100_000.0, 300_000.0, None)}
SIZES, QUICK_SIZES = (200, 1000), (200,)
TARGETS = {(200, "none"): "under 5 s", (200, "mixed"): "under 60 s"}
POLL_SECONDS = 0.1
PAGE_LOADS = 5


def run(quick: bool) -> None:
    print("Simulated owners all make a list. Mixed limits are 0, 100,000, 300,000 and none.\n")
    print(f"{'owners':>6}  {'limits':<7}{'her page':>10}{'close to prices':>17}  target")
    with scratch_site() as site, site.staff("manager") as manager:
        for owners in QUICK_SIZES if quick else SIZES:
            for name, limits in LIMITS.items():
                project = site.call("tower_in_round", owners, CODE, limits)
                _await_prices(site, manager, project, count=1)
                site.call("list_for_everyone", project, limits)
                page = _page_seconds(site, site.call("link_paths", project)[0])
                began = time.perf_counter()
                manager.post(f"/projects/{project}/rounds/1/close/")
                _await_prices(site, manager, project, count=2)
                seconds, target = time.perf_counter() - began, TARGETS.get((owners, name), "")
                print(
                    f"{owners:>6,}  {name:<7}{page:>8.2f} s{seconds:>15.1f} s  {target}", flush=True
                )


def _await_prices(site: ScratchSite, manager: Visitor, project: int, count: int) -> None:
    """As the manager's overview does."""
    while manager.get(f"/projects/{project}/rounds/1/state/").json()["working"]:
        time.sleep(POLL_SECONDS)
    if site.call("solved_pricings", project) < count:
        raise PageError("The prices were not solved.")


def _page_seconds(site: ScratchSite, link: str) -> float:
    with Visitor(site.url) as owner:
        showroom, seconds = owner.post(owner.get(f"{link}round/").path, code=CODE).path, []
        for _ in range(PAGE_LOADS):
            began = time.perf_counter()
            owner.get(showroom)
            seconds.append(time.perf_counter() - began)
    return statistics.median(seconds)
