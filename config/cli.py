"""The entry point behind `manage.py`, `./run` and the installed `fairflat` command."""

import gc
import os
import sys
from importlib import import_module

from config import VERSION, StartError

# These start Django themselves, or do without. Each module has `main(arguments) -> exit status`.
PLAIN_COMMANDS = {
    "allocate": "allocation.commands.allocate",
    "benchmark": "allocation.benchmark.command",
    "demo": "allocation.demo.command",
    "experiment": "allocation.commands.experiment",
    "healthcheck": "config.launcher.healthcheck",
    "preview": "projects.spreadsheets.command",
    "scheduler": "config.launcher.scheduler",
    "serve": "projects.accounts.serve",
    "test": "config.launcher.testing",
    "verify": "allocation.verifier",
    "web": "config.launcher.web",
    "worker": "config.launcher.worker",
}
HELP = """\
Usage: fairflat COMMAND [OPTIONS]     (in a checkout: ./run COMMAND [OPTIONS])

The site
  demo             start everything, with made-up sample projects
  serve            start everything for real use on this machine
  backup           write all data to one file
  restore          bring back a backup
  createsuperuser  make an admin's account
  recover_account  print a link that sets a staff member's password
  sendtestemail    send a test message, and explain a failure

Files, with no site
  allocate         compute the plans from spreadsheets
  preview          show how a spreadsheet is read, and its problems
  verify           recheck a result
  experiment       run the paper's experiment

One part at a time, as in Docker
  migrate          bring the database up to date
  web              the web server
  worker           a worker for runs and mail
  scheduler        the periodic sweeps
  healthcheck      tell whether a part on this machine works

Development
  test             run the tests
  benchmark        measure speed and fairness
  catalogue        create or update a language's translation file

"COMMAND --help" explains one. "help --commands" lists Django's own commands.
"""
BAD_INPUT, INTERRUPTED, READER_GONE = 2, 130, 141
# With Python's own 700, the collector takes a good part of every start-up and every request.
OBJECTS_BETWEEN_COLLECTIONS = 20_000


def main() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        status = _run(sys.argv[1:] or ["help"])
        sys.stdout.flush()
        sys.exit(status)
    except StartError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        # The reader has seen enough, as `head` does. Python's last flush must not fail too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(READER_GONE)


def _run(words: list[str]) -> int:
    command, *arguments = words
    if command in ("help", "--help", "-h") and not arguments:
        print(HELP, end="")
        return 0
    if command in ("version", "--version"):
        print(VERSION)
        return 0
    if command == "help" and arguments[0] in PLAIN_COMMANDS:
        command, arguments = arguments[0], ["--help"]
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    if command in PLAIN_COMMANDS:
        return import_module(PLAIN_COMMANDS[command]).main(arguments)

    from django.core.management import execute_from_command_line

    from config.launcher.database import database_errors_explained

    with database_errors_explained():
        execute_from_command_line(["fairflat", *words])
    return 0
