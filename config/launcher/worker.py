"""`worker`: a Celery worker for runs, for mail, or for both."""

import argparse
import os
import socket
import warnings
from importlib import import_module

from celery.exceptions import CPendingDeprecationWarning, SecurityWarning
from django.conf import settings

from config.celery import app
from config.launcher.process import keep_to_one_thread
from config.mail.senders import MAIL_PROCESSES

QUEUES = ("solve", "mail")
LOWER_PRIORITY = 10
SOLVER_LIBRARIES = ("scipy.optimize", "scipy.sparse.csgraph", "pulp", "highspy")


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("fairflat worker", description="Work through queued tasks.")
    parser.add_argument("--queue", choices=QUEUES, help="serve only this queue (default: both)")
    chosen = parser.parse_args(arguments).queue
    queues = [chosen] if chosen else QUEUES

    keep_to_one_thread()
    if "solve" in queues:
        # Loaded before the pool forks, so that no run waits for them.
        for library in SOLVER_LIBRARIES:
            import_module(library)
    # Celery's warning about root concerns pickled messages, which are not accepted here.
    warnings.filterwarnings("ignore", category=SecurityWarning)
    # This one asks, at each reconnection, for a choice that the settings have made.
    warnings.filterwarnings("ignore", "(?s).*connection loss", CPendingDeprecationWarning)

    processes = {"solve": settings.SOLVE_PROCESSES, "mail": MAIL_PROCESSES}
    app.loader.import_default_modules()
    if chosen == "solve":
        # A solve gives way to the web server.
        os.nice(LOWER_PRIORITY)
    worker = app.Worker(
        hostname=f"{'-'.join(queues)}-{os.getpid()}@{socket.gethostname()}",
        queues=queues,
        concurrency=sum(processes[queue] for queue in queues),
        # A run stops itself at its limit. This frees a process that is stuck where it cannot.
        time_limit=settings.RUN_TIME_LIMIT_SECONDS + settings.RUN_LEASE_SECONDS,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    return worker.exitcode or 0
