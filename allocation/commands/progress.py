"""Show a long run's stage on standard error."""

import sys
import time

BAR_WIDTH = 24
REDRAW_SECONDS = 0.1
STAGES = {
    "reading": "Reading the files",
    "values": "Valuing the apartments",
    "assignment": "Assigning the apartments",
    "caps": "Fitting the payments to the caps",
    "envy": "Levelling envy",
    "search": "Searching for less envy",
    "prices": "Working out the prices",
    "proofs": "Writing the proofs",
    "practice": "Comparing with today's practice",
    "experiment": "Running the experiment",
}


class ProgressDisplay:
    """A bar that is redrawn in a terminal, or one line a stage in a log.

    It stays silent for the first `delay` seconds, so a short run prints nothing.
    """

    def __init__(self, delay: float) -> None:
        self._next_draw = time.monotonic() + delay
        self._terminal = sys.stderr.isatty()
        self._shown: str | None = None

    def __enter__(self) -> "ProgressDisplay":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._terminal and self._shown:
            self._write("\r\x1b[K")

    def __call__(self, stage: str, fraction: float) -> None:
        now = time.monotonic()
        if now < self._next_draw and self._shown in (None, stage):
            return
        done = round(BAR_WIDTH * min(max(fraction, 0), 1))
        line = f"[{'#' * done:.<{BAR_WIDTH}}] {fraction:4.0%}  {STAGES.get(stage, stage)}"
        if self._terminal:
            self._write(f"\r\x1b[K{line}")
        elif stage != self._shown:
            self._write(f"{line}\n")
        self._shown, self._next_draw = stage, now + REDRAW_SECONDS

    def _write(self, text: str) -> None:
        print(text, end="", file=sys.stderr, flush=True)
