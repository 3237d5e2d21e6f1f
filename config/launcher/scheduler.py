"""`scheduler`: queues the sweeps, which take up lost work and close surveys on their date."""

import argparse
from pathlib import Path
from typing import Any

from celery import signals
from django.conf import settings

from config.celery import app


def main(arguments: list[str]) -> int:
    description = "Queue the periodic sweeps. Run one for each installation."
    argparse.ArgumentParser("fairflat scheduler", description=description).parse_args(arguments)
    signals.after_task_publish.connect(_show_life)
    app.Beat(quiet=True, redirect_stdouts=False).run()
    return 0


def sign_of_life() -> Path:
    return settings.DATA_DIR / "last-sweep"


def _show_life(**details: Any) -> None:
    sign_of_life().touch()
