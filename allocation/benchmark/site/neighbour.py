"""An owner in another project, who feels whatever holds up the database."""

import itertools
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from allocation.benchmark.load.owners import save_answer, start_survey
from allocation.benchmark.site.journey import Span
from allocation.benchmark.site.scratch import ScratchSite
from allocation.benchmark.site.visitor import Visitor

PAUSE_SECONDS = 0.25


@contextmanager
def neighbour_saving(site: ScratchSite) -> Iterator[list[Span]]:
    """Gives the list to which each of her saves is added."""
    saves: list[Span] = []
    enough = threading.Event()
    link = site.call("link_paths", site.call("open_project", 2))[0]

    def keep_saving() -> None:
        with Visitor(site.url) as visitor:
            question, percentages = start_survey(visitor, link).path, itertools.cycle((4, 5))
            while not enough.wait(PAUSE_SECONDS):
                began = time.perf_counter()
                save_answer(visitor, question, next(percentages))
                saves.append(Span(began, time.perf_counter()))

    with ThreadPoolExecutor(1) as background:
        saving = background.submit(keep_saving)
        try:
            yield saves
        finally:
            enough.set()
        saving.result()


def longest_wait(saves: Sequence[Span], steps: Sequence[Span]) -> float:
    """The longest that one save lasted within one of these steps."""
    overlaps = (min(a.ended, b.ended) - max(a.began, b.began) for a in saves for b in steps)
    return max([0.0, *overlaps])
