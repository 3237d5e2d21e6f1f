"""How long stages report to the caller, who may raise in order to cancel."""

from collections.abc import Callable

Progress = Callable[[str, float], object]
Report = Callable[[float], object]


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
