"""The lines that the load benchmark prints."""

import statistics
from collections import Counter
from collections.abc import Iterable, Sequence


def line(name: str, text: str) -> None:
    print(f"  {name:<16}{text}", flush=True)


def errors(met: Iterable[str]) -> None:
    counts = Counter(filter(None, met))
    kinds = (f"{count} × {what}" for what, count in counts.items())
    line("errors", "; ".join([str(counts.total()), *kinds]))


def waits(name: str, seconds: Sequence[float]) -> float:
    """Returns the 95th percentile."""
    if len(seconds) < 2:
        return float("nan")
    ranks = statistics.quantiles(seconds, n=100, method="inclusive")
    shown = ", ".join(f"{rank}th {1000 * ranks[rank - 1]:.0f}" for rank in (50, 95, 99))
    line(name, f"percentiles {shown}, longest {1000 * max(seconds):.0f} ms")
    return ranks[94]
