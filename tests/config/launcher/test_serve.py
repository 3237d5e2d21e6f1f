import os
import re
import shutil
import signal
import socket
import subprocess
import sys

import pytest
import requests

from config.launcher.ports import LOOPBACK, free_port, is_listening
from config.launcher.process import fairflat_command
from tests.factories import PASSWORD
from tests.support.commands import fairflat, launched
from tests.support.forms import sign_in, submit
from tests.support.waiting import wait_until

pytestmark = pytest.mark.skipif(not shutil.which("ps"), reason="ps is not on PATH")
SERVE = fairflat_command("serve")


def processes():
    """Each living process's id, with its parent, group and command."""
    columns = ["-o", "pid=,ppid=,pgid=,stat=,args="]
    listing = subprocess.check_output(["ps", "-A", "-ww", *columns], text=True)
    rows = [line.split(None, 4) for line in listing.splitlines()]
    return {int(r[0]): (*map(int, r[1:3]), r[4]) for r in rows if not r[3].startswith("Z")}


def children(site):
    return {pid: row for pid, row in processes().items() if row[0] == site.pid}


def child(site, words):
    return next((pid for pid, row in children(site).items() if words in row[2]), None)


def members(groups):
    return [row for row in processes().values() if row[1] in groups]


def answers(url):
    try:
        return requests.get(url, timeout=30).ok
    except requests.ConnectionError:
        return False


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Shared, so that only one start makes the database."""
    return tmp_path_factory.mktemp("serve")


def test_from_first_start_to_ctrl_c(folder):
    with launched(SERVE, folder) as site, requests.Session() as session:
        link = re.search(r"http\S+/first-admin/\S+", site.log()).group()
        passwords = {"new_password": PASSWORD, "new_password_again": PASSWORD}
        page = submit(session, link, email="admin@example.org", **passwords)
        assert page.url == f"{site.url}/staff/"

        style = session.get(site.url + re.search(r"/static/\S+\.css", page.text).group())
        assert style.headers["Content-Encoding"] == "gzip"
        assert "immutable" in style.headers["Cache-Control"]

        assert session.get(f"{site.url}/o/made-up-secret/").status_code in (404, 429)
        sign_in(site.url, "admin@example.org", "a mistyped password")
        assert "/o/[hidden]" in site.log()
        assert "made-up-secret" not in site.log()
        assert "mistyped" not in site.log()

        second = fairflat(folder / "data", "serve", "--port", free_port())
        assert (second.returncode, site.url in second.stderr) == (2, True)
        recovery = fairflat(folder / "data", "recover_account", "admin@example.org")
        assert answers(recovery.stdout.strip())

        solver = child(site, "--queue solve")
        assert os.getpriority(os.PRIO_PROCESS, solver) == min(os.nice(0) + 10, 19)

        web = child(site, " web ")
        os.kill(web, signal.SIGKILL)
        wait_until(lambda: child(site, " web ") not in (web, None))
        wait_until(lambda: answers(f"{site.url}/healthz"), explain=site.log)

        groups = set(children(site))
        assert len(groups) == 5
        site.signal_group(signal.SIGINT)
        wait_until(lambda: not site.is_running)
        wait_until(lambda: not members({web, *groups}), 10)
        assert not is_listening(LOOPBACK, site.port)
        assert "Traceback" not in site.log()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells children of a parent's end")
def test_nothing_outlives_a_launcher_that_is_killed(folder):
    with launched(SERVE, folder) as site:
        groups = set(children(site))
        site.kill()
        wait_until(lambda: not members(groups), explain=lambda: members(groups))


def test_a_busy_port_is_explained(tmp_path):
    with socket.create_server((LOOPBACK, 0)) as listener:
        port = listener.getsockname()[1]
        done = fairflat(tmp_path, "serve", "--port", port)
    assert done.returncode == 2
    assert done.stderr == f"Port {port} is in use. Choose another with --port.\n"


def test_an_absent_broker_is_explained(folder):
    nowhere = f"redis://{LOOPBACK}:{free_port()}/0"
    done = fairflat(folder / "data", "serve", "--port", free_port(), REDIS_URL=nowhere)
    assert (done.returncode, "REDIS_URL does not answer" in done.stderr) == (2, True)
