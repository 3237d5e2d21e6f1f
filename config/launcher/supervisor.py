"""Keeps processes running until it is told to stop."""

import signal
import sys
import time
from collections.abc import Callable
from types import TracebackType
from typing import NoReturn, Self

from config import StartError
from config.launcher.process import Process

TICK_SECONDS = 0.1
START_PATIENCE_SECONDS = 180
# A run that outlasts this is cut off, and taken up again after the next start.
STOP_PATIENCE_SECONDS = 5
# A process that cannot start is not tried again in a tight loop.
RESTART_INTERVAL_SECONDS = 3
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Supervisor:
    """Leaving its `with` block, by Ctrl-C, SIGTERM or an error, stops all that it started."""

    def __init__(self) -> None:
        self._groups: list[tuple[Process, ...]] = []
        self._started_at: dict[Process, float] = {}

    def __enter__(self) -> Self:
        for number in STOP_SIGNALS:
            under_nohup = number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN
            if not under_nohup:
                signal.signal(number, signal.default_int_handler)
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> bool:
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        for group in reversed(self._groups):
            _stop(group)
        return kind is KeyboardInterrupt

    def start(self, *processes: Process) -> None:
        """Those that start together stop together, before those that started earlier."""
        self._groups.append(processes)
        for process in processes:
            self._start(process)

    def wait_until(self, ready: Callable[[], bool]) -> None:
        deadline = time.monotonic() + START_PATIENCE_SECONDS
        while not ready():
            for process in self._started_at:
                if not process.is_running:
                    raise StartError(f"The {process.name} could not start.")
            if time.monotonic() > deadline:
                raise StartError(f"Fairflat did not start within {START_PATIENCE_SECONDS} seconds.")
            time.sleep(TICK_SECONDS)

    def watch(self) -> NoReturn:
        while True:
            time.sleep(TICK_SECONDS)
            for process, started_at in self._started_at.items():
                rested = time.monotonic() - started_at > RESTART_INTERVAL_SECONDS
                if rested and not process.is_running:
                    print(f"The {process.name} stopped. Starting it again.", file=sys.stderr)
                    self._start(process)

    def _start(self, process: Process) -> None:
        self._started_at[process] = time.monotonic()
        process.start()


def _stop(processes: tuple[Process, ...]) -> None:
    for process in processes:
        process.ask_to_stop()
    deadline = time.monotonic() + STOP_PATIENCE_SECONDS
    while time.monotonic() < deadline and any(process.is_running for process in processes):
        time.sleep(TICK_SECONDS)
    for process in processes:
        process.kill()
