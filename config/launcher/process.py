"""A child process, whatever it starts, and the threads that it may use."""

import ctypes
import os
import signal
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

ROOT = Path(__file__).resolve().parents[2]
IS_CHECKOUT = (ROOT / "manage.py").exists()
PR_SET_PDEATHSIG = 1


def fairflat_command(*arguments: str) -> list[str]:
    """This very copy of Fairflat, whatever the current folder holds."""
    start = [str(ROOT / "manage.py")] if IS_CHECKOUT else ["-P", "-m", "config"]
    return [sys.executable, *start, *arguments]


class Process:
    def __init__(
        self,
        name: str,
        command: Sequence[str],
        environment: Mapping[str, str] | None = None,
        output: IO[bytes] | None = None,
    ) -> None:
        self.name, self.command, self.environment, self.output = name, command, environment, output
        self._child: subprocess.Popen[bytes] | None = None

    @property
    def pid(self) -> int | None:
        return self._child.pid if self._child else None

    @property
    def is_running(self) -> bool:
        return self._child is not None and self._child.poll() is None

    def start(self) -> None:
        """Start it, or start it afresh."""
        self.kill()
        self._child = subprocess.Popen(
            self.command,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=self.output or sys.stderr,
            stderr=self.output,
            # A group, not a session: Linux shares the processor between sessions equally,
            # which would undo the solver's lower priority.
            process_group=0,
            preexec_fn=_ending_with_parent(),
        )

    def ask_to_stop(self) -> None:
        if self._child:
            self._child.terminate()

    def kill(self) -> None:
        if self._child:
            self.signal_group(signal.SIGKILL)
            self._child.wait()
            self._child = None

    def signal_group(self, number: int) -> None:
        if self._child:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._child.pid, number)


def _ending_with_parent() -> Callable[[], None] | None:
    """On Linux, children end even when their parent is killed outright."""
    if sys.platform != "linux":
        return None
    prctl = ctypes.CDLL(None).prctl
    return lambda: prctl(PR_SET_PDEATHSIG, signal.SIGTERM)


LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def keep_to_one_thread() -> None:
    """Call before NumPy loads. A computation then takes one core, and its process can fork."""
    os.environ.update(dict.fromkeys(LIMITS, "1"))
