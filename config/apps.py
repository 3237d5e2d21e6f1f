from importlib import import_module

from django.apps import AppConfig
from django.core.signals import request_started

from config.quiet_connections import trust_if_quiet


class SiteConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        # Without this, tasks would be sent through Celery's blank default app.
        import_module("config.celery")
        request_started.connect(trust_if_quiet)
