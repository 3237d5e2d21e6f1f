"""A throwaway installation, started by `serve` as a real one is."""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, chdir, contextmanager, suppress
from pathlib import Path
from typing import Any

from allocation.benchmark.site.visitor import Visitor
from config import StartError
from config.launcher.ports import LOOPBACK, free_port
from config.launcher.process import ROOT, Process, fairflat_command
from config.launcher.supervisor import TICK_SECONDS

# None of a real site's data, broker or mail server is touched. Its tuning is kept.
SITE_SETTINGS = ("FAIRFLAT_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "SECRET_KEY", "DJANGO_")
TUNING = ("FAIRFLAT_WEB_PROCESSES", "FAIRFLAT_SOLVE_PROCESSES")
INSIDE = Path(__file__).with_name("inside.py")
# Fields of /proc/PID/stat, counted from the one after the name.
PARENT, GROUP, TIMES = 1, 2, (11, 12)


class ScratchSite:
    def __init__(
        self, url: str, inside: subprocess.Popen[bytes], launcher: int | None = None
    ) -> None:
        self.url, self._inside, self._launcher = url, inside, launcher

    def call(self, name: str, *arguments: Any) -> Any:
        """Call a function of data.py, in a process that has this site's code and settings."""
        assert self._inside.stdin and self._inside.stdout
        pickle.dump((name, arguments), self._inside.stdin)
        self._inside.stdin.flush()
        return pickle.load(self._inside.stdout)

    def web_seconds(self) -> float:
        """The processor time that the web server has had. Only Linux tells; elsewhere it is 0."""
        statuses = []
        for folder in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                if b"\0web\0" in (folder / "cmdline").read_bytes():
                    statuses.append((folder / "stat").read_text().rpartition(")")[2].split())
        groups = {status[GROUP] for status in statuses if int(status[PARENT]) == self._launcher}
        ticks = [int(s[field]) for s in statuses if s[GROUP] in groups for field in TIMES]
        return sum(ticks) / os.sysconf("SC_CLK_TCK")

    @contextmanager
    def staff(self, role: str) -> Iterator[Visitor]:
        with Visitor(self.url) as visitor:
            visitor.sign_in(*self.call("account", role))
            yield visitor


@contextmanager
def scratch_site(database_url: str = "", checkout: Path | None = None) -> Iterator[ScratchSite]:
    """On SQLite, unless `database_url` names an empty database, and from this checkout."""
    with ExitStack() as stack:
        # Being told to stop then cleans up, as Ctrl-C does.
        before = signal.signal(signal.SIGTERM, signal.default_int_handler)
        stack.callback(signal.signal, signal.SIGTERM, before)
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="fairflat-")))
        environment = {
            name: value
            for name, value in os.environ.items()
            if name in TUNING or not name.startswith(SITE_SETTINGS)
        }
        environment |= {
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "FAIRFLAT_DATA_DIR": str(folder),
            "DATABASE_URL": database_url,
        }
        port, log = free_port(), folder / "serve.log"
        url = f"http://{LOOPBACK}:{port}"
        python, command = sys.executable, fairflat_command("serve", "--port", str(port))
        if checkout:
            own_python = checkout / ".venv" / "bin" / "python"
            python = str(own_python) if own_python.exists() else python
            command = [python, str(checkout / "manage.py"), "serve", "--port", str(port)]
        server = Process("site", command, environment, stack.enter_context(log.open("wb")))
        # Celery imports from the current folder first, which may be another checkout.
        with chdir(folder):
            server.start()
        stack.callback(_stop, server)
        while url not in log.read_text():
            if not server.is_running:
                raise StartError(f"The site did not start:\n{log.read_text()}")
            time.sleep(TICK_SECONDS)
        inside = subprocess.Popen(
            [python, "-P", INSIDE, checkout or ROOT],
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        yield ScratchSite(url, stack.enter_context(inside), server.pid)


def _stop(server: Process) -> None:
    server.ask_to_stop()
    while server.is_running:
        time.sleep(TICK_SECONDS)
