"""The entry point behind `manage.py`, `./run` and the installed `fairflat` command."""

import os
import sys
from importlib import import_module

# These need no database and no settings, so they skip Django's start-up.
# Each module has `main(arguments: list[str]) -> int`.
PLAIN_COMMANDS = {
    "allocate": "allocation.commands.allocate",
    "benchmark": "config.benchmark.command",
    "demo": "config.launcher.demo",
    "experiment": "allocation.commands.experiment",
    "preview": "projects.reading.command",
    "scheduler": "config.launcher.scheduler",
    "serve": "config.launcher.serve",
    "test": "config.launcher.testing",
    "verify": "allocation.verifier",
    "worker": "config.launcher.worker",
}


def main() -> None:
    command, *arguments = sys.argv[1:] or ["help"]
    if command in PLAIN_COMMANDS:
        sys.exit(import_module(PLAIN_COMMANDS[command]).main(arguments))
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
