"""`healthcheck`: whether one part on this machine works, as a container's health check."""

import argparse
import json
import socket
import sys
import time
from contextlib import closing
from http.client import HTTPConnection, HTTPException

from config.celery import BROKER_ERRORS, app
from config.launcher.ports import add_address_options
from config.launcher.scheduler import longest_silence, sign_of_life

PATIENCE_SECONDS = 8


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        "fairflat healthcheck", description="Exit with 0 if the part works here, and else with 1."
    )
    parser.add_argument("part", choices=["web", "worker", "scheduler"])
    add_address_options(parser)
    options = parser.parse_args(arguments)
    if options.part == "web":
        works = _web_works(options.host, options.port)
    else:
        works = _worker_works() if options.part == "worker" else _scheduler_works()
    if not works:
        print(f"The {options.part} part does not answer.", file=sys.stderr)
    return 0 if works else 1


def _web_works(host: str, port: int) -> bool:
    """Pages need only the database: owners go on answering while the workers are away."""
    try:
        with closing(HTTPConnection(host, port, timeout=PATIENCE_SECONDS)) as connection:
            connection.request("GET", "/healthz")
            return json.load(connection.getresponse())["database"]
    except (OSError, HTTPException, ValueError, KeyError):
        return False


def _worker_works() -> bool:
    here = {"pattern": f"*@{socket.gethostname()}", "matcher": "glob"}
    try:
        with app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            return bool(
                app.control.ping(connection=connection, timeout=PATIENCE_SECONDS, limit=1, **here)
            )
    except BROKER_ERRORS:
        return False


def _scheduler_works() -> bool:
    sign = sign_of_life()
    return sign.exists() and time.time() - sign.stat().st_mtime < longest_silence()
