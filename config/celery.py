"""The Celery app."""

import os
from typing import Any

from celery import Celery, signals
from kombu.exceptions import OperationalError
from redis.exceptions import RedisError

BROKER_ERRORS = (OperationalError, RedisError, OSError)

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("fairflat")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# Celery's "current" app is kept for each thread, and the web server has many.
app.set_default()


@signals.setup_logging.connect
def keep_django_logging(**details: Any) -> None:
    """While this receiver exists, Celery leaves the site's discreet logging in place."""
