from django.apps import AppConfig
from django.db.models.signals import post_save


class AllocationConfig(AppConfig):
    name = "allocation"

    def ready(self) -> None:
        from allocation.rounds.presenting import follow_correction

        # By signal, since `projects`, where corrections are made, may not import this app.
        post_save.connect(follow_correction, sender="projects.Correction")
