from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_save


class AllocationConfig(AppConfig):
    name = "allocation"

    def ready(self) -> None:
        # By signal, since `projects`, where corrections are made, may not import this app.
        post_save.connect(_on_correction, sender="projects.Correction")


def _on_correction(instance: Any, raw: bool, **signal: Any) -> None:
    # Imported late: it brings in the solver, which most commands would load for nothing.
    from allocation.rounds.presenting import follow_correction

    if not raw:
        follow_correction(instance)
