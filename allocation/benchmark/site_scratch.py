"""A throwaway installation, started by `serve` as a real one is."""

import os
import signal
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from allocation.benchmark.site_visitor import Visitor
from config import StartError
from config.launcher.ports import LOOPBACK, free_port
from config.launcher.process import Process, fairflat_command
from config.launcher.supervisor import TICK_SECONDS

# None of a real site's data, broker or mail server is touched. Its tuning is kept.
SITE_SETTINGS = ("FAIRFLAT_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "SECRET_KEY", "DJANGO_")
TUNING = ("FAIRFLAT_WEB_PROCESSES", "FAIRFLAT_SOLVE_PROCESSES")


class ScratchSite:
    def __init__(self, url: str, inside: ProcessPoolExecutor) -> None:
        self.url, self._inside = url, inside

    def call(self, name: str, *arguments: Any) -> Any:
        """Call a function of `site_data`, in a process that has this site's settings."""
        return self._inside.submit(_call, name, arguments).result()

    @contextmanager
    def staff(self, role: str) -> Iterator[Visitor]:
        with Visitor(self.url) as visitor:
            visitor.sign_in(*self.call("account", role))
            yield visitor


@contextmanager
def scratch_site(database_url: str = "") -> Iterator[ScratchSite]:
    """On SQLite, unless `database_url` names an empty database."""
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
        command = fairflat_command("serve", "--port", str(port))
        server = Process("site", command, environment, stack.enter_context(log.open("wb")))
        server.start()
        stack.callback(_stop, server)
        while url not in log.read_text():
            if not server.is_running:
                raise StartError(f"The site did not start:\n{log.read_text()}")
            time.sleep(TICK_SECONDS)
        inside = ProcessPoolExecutor(1, get_context("spawn"), _enter_site, (environment,))
        yield ScratchSite(url, stack.enter_context(inside))


def _stop(server: Process) -> None:
    server.ask_to_stop()
    while server.is_running:
        time.sleep(TICK_SECONDS)


def _enter_site(environment: dict[str, str]) -> None:
    os.environ.clear()
    os.environ.update(environment)
    import_module("django").setup()


def _call(name: str, arguments: tuple[Any, ...]) -> Any:
    return getattr(import_module("allocation.benchmark.site_data"), name)(*arguments)
