"""The site behind PgBouncer in transaction mode."""

import os
import shutil
from urllib.parse import urlsplit

import pytest
import requests
from django.db import connection

from allocation.benchmark.load.owners import answering
from config.launcher.ports import LOOPBACK, free_port, is_listening
from config.launcher.process import fairflat_command
from surveys.access.links import link_path
from tests.conftest import signed_in
from tests.factories import make_user
from tests.faults import runs
from tests.support.commands import fairflat
from tests.support.services import Service
from tests.support.waiting import wait_until


@pytest.fixture
def pooled_url(wire, tmp_path):
    if not (program := shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")):
        pytest.skip("PgBouncer, the pooler for PostgreSQL, is not installed")
    server, port = connection.connection.info, free_port()
    password = f"password={server.password}" if server.password else ""
    # The reset makes each transaction meet a stranger's session, as it would under load.
    (tmp_path / "pooler.ini").write_text(f"""
[databases]
site = host={LOOPBACK} port={wire.server_address[1]} dbname={server.dbname} user={server.user} \
{password}
[pgbouncer]
listen_addr = {LOOPBACK}
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
server_reset_query_always = 1
{"user = nobody" if os.geteuid() == 0 else ""}
""")
    pooler = Service("pooler", [program, str(tmp_path / "pooler.ini")], None, tmp_path)
    pooler.start()
    try:
        wait_until(lambda: is_listening(LOOPBACK, port), explain=pooler.log)
        yield f"postgres://site@{LOOPBACK}:{port}/site"
    finally:
        pooler.kill()


def test_answers_the_log_and_a_backup_work_and_a_freeze_is_noticed(
    stack, wire, pooled_url, manager, tmp_path, request
):
    project, port = runs.open_project(manager), free_port()
    url, environment = f"http://{LOOPBACK}:{port}", stack.environment | {"DATABASE_URL": pooled_url}
    web = Service("web", fairflat_command("web", "--port", str(port)), environment, tmp_path)
    web.start()
    request.addfinalizer(web.kill)
    wait_until(lambda: is_listening(LOOPBACK, urlsplit(url).port), explain=web.log)

    with answering(url, [link_path(each) for each in project.owners.all()], 3) as sittings:
        assert {sitting.result().error for sitting in sittings} == {""}
    admin = make_user("pooled@example.org", role="admin")
    cookies = {"sessionid": signed_in(admin).cookies["sessionid"].value}
    log = f"{url}{project.get_absolute_url()}log/"
    assert "The chain is whole" in requests.get(log, cookies=cookies, timeout=60).text
    done = fairflat(tmp_path, "backup", tmp_path / "backup.zip", DATABASE_URL=pooled_url)
    assert done.returncode == 0, done.stderr

    wire.freeze()
    assert requests.get(log, cookies=cookies, timeout=20).status_code == 503
