"""Fairflat's commands, as an operator runs them."""

import subprocess
from contextlib import contextmanager

from config.launcher.ports import free_port
from config.launcher.process import fairflat_command
from tests.support.environment import clean_environment
from tests.support.services import Service, require_embedded_broker
from tests.support.waiting import wait_until


def fairflat(folder, *arguments, **variables):
    """Run a command to its end, on a data folder."""
    return subprocess.run(
        fairflat_command(*map(str, arguments)),
        env=clean_environment(FAIRFLAT_DATA_DIR=folder, **variables),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=300,
    )


@contextmanager
def launched(command, folder, **variables):
    """`serve` or `demo`, once it says that it is ready. Its data is in `folder / "data"`."""
    require_embedded_broker()
    port = free_port()
    environment = clean_environment(FAIRFLAT_DATA_DIR=folder / "data", **variables)
    site = Service(f"site-{port}", [*command, "--port", str(port)], environment, folder)
    site.port, site.url = port, f"http://127.0.0.1:{port}"
    site.start()
    try:
        wait_until(lambda: "Ctrl-C" in site.log() or not site.is_running, 300, site.log)
        assert site.is_running, site.log()
        yield site
    finally:
        site.stop()
