"""`worker`: a Celery worker for runs, for mail, or for both."""

import argparse
import os
import socket
import warnings
from importlib import import_module

from celery.exceptions import SecurityWarning
from django.conf import settings

from config.celery import app

QUEUES = ("solve", "mail")
MAIL_PROCESSES = 2
LOWER_PRIORITY = 10
THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
SOLVER_LIBRARIES = ("scipy.optimize", "scipy.sparse.csgraph", "scipy.stats", "pulp", "highspy")


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("fairflat worker", description="Work through queued tasks.")
    parser.add_argument("--queue", choices=QUEUES, help="serve only this queue (default: both)")
    chosen = parser.parse_args(arguments).queue
    queues = [chosen] if chosen else QUEUES

    # A solve keeps to one core and gives way to the web server.
    os.environ.update(dict.fromkeys(THREAD_LIMITS, "1"))
    if "solve" in queues:
        # Loaded before the pool forks, so that no run waits for them.
        for library in SOLVER_LIBRARIES:
            import_module(library)
    # Celery's warning about root concerns pickled messages, which are not accepted here.
    warnings.filterwarnings("ignore", category=SecurityWarning)

    processes = {"solve": settings.SOLVE_PROCESSES, "mail": MAIL_PROCESSES}
    app.loader.import_default_modules()
    if chosen == "solve":
        os.nice(LOWER_PRIORITY)
    worker = app.Worker(
        hostname=f"{'-'.join(queues)}-{os.getpid()}@{socket.gethostname()}",
        queues=queues,
        concurrency=sum(processes[queue] for queue in queues),
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    return worker.exitcode or 0
