"""How long stages report to the caller, who may raise in order to cancel."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

Progress = Callable[[str, float], object]
Report = Callable[[float], object]
Answer = TypeVar("Answer")

HEARTBEAT_SECONDS = 0.5


def silent(fraction: float) -> None:
    """The report of a stage that nobody watches."""


def stage(progress: Progress | None, name: str) -> Report:
    """A report for one stage, whose fraction stays within 0 to 1 and never goes back."""
    if progress is None:
        return silent
    reached = 0.0

    def report(fraction: float) -> None:
        nonlocal reached
        reached = min(max(reached, float(fraction)), 1.0)
        progress(name, reached)

    return report


def part(report: Report, start: float, end: float) -> Report:
    """A report for the step that takes its stage from `start` to `end`."""
    return lambda fraction: report(start + (end - start) * fraction)


def while_reporting(work: Callable[[], Answer], report: Report) -> Answer:
    """Run a call that cannot report, and report meanwhile. If cancelled, it is left to run out."""
    future: Future[Answer] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    while not wait([future], HEARTBEAT_SECONDS).done:
        report(0)
    return future.result()
