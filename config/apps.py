from importlib import import_module

from django.apps import AppConfig
from django.core.signals import request_started
from django.db.backends.signals import connection_created

from config.backends.postgresql_liveness import have_server_watch, trust_if_quiet


class SiteConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        # Without this, tasks would be sent through Celery's blank default app.
        import_module("config.celery")
        connection_created.connect(have_server_watch)
        request_started.connect(trust_if_quiet)
