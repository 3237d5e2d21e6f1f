"""The whole site on one machine: broker, web server, workers and scheduler."""

import json
import os
import sys
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command
from django.db import connections

from config import StartError, data_folder, environment
from config.launcher import ports
from config.launcher.broker import embedded_broker
from config.launcher.database import database_errors_explained
from config.launcher.process import Process, fairflat_command
from config.launcher.supervisor import Supervisor

ALL_INTERFACES = ("0.0.0.0", "::")


def run_everything(folder: Path, host: str, port: int, prepare: Callable[[], str]) -> None:
    """Run until stopped. `prepare` works on the migrated database and returns a greeting."""
    os.environ["FAIRFLAT_DATA_DIR"] = str(folder)
    own_host = ports.LOOPBACK if host in ALL_INTERFACES else host
    addresses = {"site": f"http://{ports.host_and_port(own_host, port)}"}
    with ExitStack() as stack:
        stack.enter_context(data_folder.sole_use(data_folder.prepare(folder)))
        ports.require_free(host, port)
        stack.callback((folder / data_folder.RUNNING_FILE).unlink, missing_ok=True)
        supervisor = stack.enter_context(Supervisor())
        if not environment.text("REDIS_URL"):
            broker, addresses["broker"] = embedded_broker(folder)
            supervisor.start(broker)
        data_folder.write_private(folder / data_folder.RUNNING_FILE, json.dumps(addresses))

        django.setup()
        from config.web import health

        print("Starting Fairflat...", file=sys.stderr)
        with database_errors_explained():
            call_command("migrate", verbosity=0, skip_checks=True)
        if "broker" in addresses:
            supervisor.wait_until(health.broker_answers)
        elif not health.broker_answers():
            raise StartError("The broker at REDIS_URL does not answer. Start it, or unset that.")
        greeting = prepare()

        supervisor.start(
            Process("web server", fairflat_command("web", "--host", host, "--port", str(port))),
            Process("worker for runs", fairflat_command("worker", "--queue", "solve")),
            Process("worker for mail", fairflat_command("worker", "--queue", "mail")),
            Process("scheduler", fairflat_command("scheduler")),
        )
        supervisor.wait_until(
            lambda: ports.is_listening(own_host, port) and all(health.check().values())
        )
        connections.close_all()
        print(_announcement(greeting, host), flush=True)
        supervisor.watch()


def _announcement(greeting: str, host: str) -> str:
    notes = [f"Data folder: {settings.DATA_DIR}"]
    if not settings.MAIL_IS_SENT:
        notes.append(
            f"EMAIL_URL is not set, so mail is not sent but kept in {settings.MAIL_FOLDER}"
        )
    if host not in (ports.LOOPBACK, "localhost", "::1") and not settings.SECURE_SSL_REDIRECT:
        notes.append(
            "Other machines can connect, without encryption. For real use, put an HTTPS proxy "
            "in front and set FAIRFLAT_SITE_URL to its address."
        )
    parts = [f"Fairflat is running at {settings.SITE_URL}/", greeting, "\n".join(notes)]
    return "\n" + "\n\n".join(filter(None, [*parts, "Press Ctrl-C to stop."]))
