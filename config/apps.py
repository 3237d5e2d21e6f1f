from importlib import import_module

from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        # Without this, tasks would be sent through Celery's blank default app.
        import_module("config.celery")
