"""`scheduler`: queues the sweeps, which take up lost work and close surveys on their date."""

import argparse
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

import redis
from celery import signals
from django.conf import settings

from config.celery import BROKER_ERRORS, app

GRACE_SECONDS = 8


def main(arguments: list[str]) -> int:
    description = "Queue the periodic sweeps. Run one for each installation."
    argparse.ArgumentParser("fairflat scheduler", description=description).parse_args(arguments)
    # Django's checks would load every page, and the other parts have run them.
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    signals.after_task_publish.connect(_show_life)
    signals.beat_init.connect(_show_life)
    app.Beat(quiet=True, redirect_stdouts=False).run()
    return 0


def sign_of_life() -> Path:
    return settings.DATA_DIR / "last-sweep"


def longest_silence() -> float:
    return 2 * settings.SWEEP_SECONDS + GRACE_SECONDS


def is_at_work() -> bool:
    """Whether a scheduler, on any machine, has reached the broker lately."""
    try:
        with _broker() as broker:
            return bool(broker.exists(_key()))
    except (*BROKER_ERRORS, ValueError):
        return False


def _show_life(**details: Any) -> None:
    sign_of_life().touch()
    with suppress(*BROKER_ERRORS, ValueError), _broker() as broker:
        broker.set(_key(), 1, px=round(1000 * longest_silence()))


def _broker() -> redis.Redis:
    """A ValueError if the site has no broker."""
    return redis.Redis.from_url(
        settings.CELERY_BROKER_URL, socket_timeout=2, socket_connect_timeout=2
    )


def _key() -> str:
    return f"{settings.CELERY_BROKER_TRANSPORT_OPTIONS['global_keyprefix']}scheduler"
