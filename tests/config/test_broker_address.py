"""Which broker is used, and whether it is trusted."""

import shutil

import pytest

from config import environment
from config.launcher import scheduler
from config.launcher.broker import server_program
from config.launcher.ports import LOOPBACK, free_port, is_listening
from config.web.health import broker_answers
from tests.support.services import Service
from tests.support.waiting import wait_until
from tests.support.worker import tasks_sent_to


@pytest.fixture
def tls_port(certificates, tmp_path):
    if not (program := shutil.which("redis-server")):
        pytest.skip("redis-server is not on PATH")
    port = free_port()
    options = {
        "bind": LOOPBACK,
        "port": 0,
        "save": "",
        "tls-port": port,
        "tls-cert-file": certificates.server,
        "tls-key-file": certificates.key,
        "tls-auth-clients": "no",
    }
    words = [word for name, value in options.items() for word in (f"--{name}", str(value))]
    server = Service("redis", [program, *words], None, tmp_path)
    server.start()
    try:
        wait_until(lambda: is_listening(LOOPBACK, port), explain=server.log)
        yield port
    finally:
        server.kill()


def test_a_certificate_is_checked_unless_the_address_says_not_to(
    tls_port, certificates, settings, monkeypatch
):
    def is_used(host, query=""):
        monkeypatch.setenv("BROKER", f"rediss://{host}:{tls_port}/0{query}")
        with tasks_sent_to(settings, environment.broker_url("BROKER")):
            scheduler._show_life()
            answers = broker_answers()
            assert scheduler.is_at_work() == answers
            return answers

    authority = f"?ssl_ca_certs={certificates.authority}"
    assert not is_used("localhost")
    assert is_used("localhost", authority)
    assert not is_used(LOOPBACK, authority)
    assert is_used(LOOPBACK, "?ssl_cert_reqs=none")
    assert is_used(LOOPBACK, "?ssl_cert_reqs=CERT_NONE")


def test_the_systems_own_server_comes_before_the_wheels(tmp_path, monkeypatch):
    (program := tmp_path / "redis-server").touch(mode=0o700)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert server_program() == str(program)
