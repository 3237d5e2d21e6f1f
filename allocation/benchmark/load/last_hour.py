"""The last hour of a round, played faster. Ever more owners come, until the deadline stops them."""

import random
import re
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

from allocation.benchmark.load import report
from allocation.benchmark.load.owners import CODE, FAILURES
from allocation.benchmark.site.scratch import ScratchSite
from allocation.benchmark.site.visitor import Page, PageError, Visitor

OWNERS, QUICK_OWNERS = 500, 50
# All the owners come within one hour, which passes this many times faster.
SPEED = 10
LISTED, LIMIT = 3, 250_000
PRICING_PATIENCE_SECONDS = 600


@dataclass
class Visit:
    """What one owner saw. `choices` and `limit` are what the site acknowledged."""

    link: str
    choices: list[str] = field(default_factory=list)
    limit: float | None = None
    page_seconds: list[float] = field(default_factory=list)
    step_seconds: list[float] = field(default_factory=list)
    was_late: bool = False
    error: str = ""


class _TooLate(Exception):
    pass


def measure(site: ScratchSite, quick: bool) -> None:
    """A quick run keeps the size of the tower and the pace, and lets fewer of its owners come."""
    project = site.call("tower_in_round", OWNERS, CODE)
    _await_prices(site, project)
    links = site.call("link_paths", project)[: QUICK_OWNERS if quick else OWNERS]
    seconds = 3600 / SPEED * len(links) / OWNERS
    report.line("owners", f"{len(links)} of a tower of {OWNERS} come within {seconds:.0f} s")
    chance = random.Random(0)
    # The last comes at the deadline itself.
    arrivals = sorted([seconds, *(chance.triangular(0, seconds, seconds) for _ in links[1:])])
    deadline, used = site.call("end_round_in", project, seconds), site.web_seconds()
    with ThreadPoolExecutor(len(links)) as owners:
        under_way = []
        for link, arrival in zip(links, arrivals, strict=True):
            time.sleep(max(deadline - seconds + arrival - time.time(), 0))
            under_way.append(owners.submit(_visit, site.url, link))
    visits = [each.result() for each in under_way]
    if used := site.web_seconds() - used:
        report.line("web server", f"{1000 * used / len(links):.0f} ms of processor time an owner")
    report.errors(visit.error for visit in visits)
    stored = site.call("stored_shortlists", project)
    kept = sum(stored.get(v.link, ([], None)) == (v.choices, v.limit) for v in visits)
    late = sum(visit.was_late for visit in visits)
    report.line("lists", f"{kept} of {len(visits)} stored as acknowledged")
    report.line("too late", f"{late} were told that the round had closed")
    report.waits("a page", [each for visit in visits for each in visit.page_seconds])
    report.waits("save and page", [each for visit in visits for each in visit.step_seconds])
    _await_prices(site, project, count=2)
    report.line("next prices", f"{time.time() - deadline:.0f} s after the deadline")


def _await_prices(site: ScratchSite, project: int, count: int = 1) -> None:
    patience = time.monotonic() + PRICING_PATIENCE_SECONDS
    while site.call("solved_pricings", project) < count:
        if time.monotonic() > patience:
            raise PageError("The prices were not solved.")
        time.sleep(0.5)


def _visit(site_url: str, link: str) -> Visit:
    visit = Visit(link)
    try:
        with Visitor(site_url) as visitor:
            _make_list(visitor, visit)
    except _TooLate:
        visit.was_late = True
    except FAILURES as error:
        visit.error = f"{type(error).__name__}: {error}"
    return visit


def _make_list(visitor: Visitor, visit: Visit) -> None:
    """She gives her code, lists three apartments, compares them, and sets a limit."""

    def save(page: Page, **change: Any) -> Page:
        form = {name: _values(page, name)[0] for name in ("apartment", "pricing")}
        began = time.perf_counter()
        page = visitor.post(page.path, **form, **change)
        if not page.was_redirected:
            raise _objection(page, "a change was refused")
        visit.step_seconds.append(time.perf_counter() - began)
        return page

    entrance = visitor.get(f"{visit.link}round/").path
    began = time.perf_counter()
    showroom = visitor.post(entrance, code=CODE)
    visit.page_seconds.append(time.perf_counter() - began)
    for _ in range(LISTED):
        choice = random.Random(visit.link).choice(_values(showroom, "add"))
        showroom = save(showroom, add=choice)
        visit.choices.append(choice)
    began = time.perf_counter()
    visitor.get(f"{showroom.path}compare/")
    visit.page_seconds.append(time.perf_counter() - began)
    save(showroom, limit=LIMIT)
    visit.limit = LIMIT


def _values(page: Page, name: str) -> list[str]:
    if found := re.findall(rf'name="{name}" value="([^"]+)"', page.text):
        return found
    raise _objection(page, f"the page offers no {name}")


def _objection(page: Page, otherwise: str) -> Exception:
    return _TooLate() if "The round has closed" in page.text else PageError(otherwise)
