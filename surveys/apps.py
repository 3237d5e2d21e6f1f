from django.apps import AppConfig
from django.db.models.signals import post_save


class SurveysConfig(AppConfig):
    name = "surveys"

    def ready(self) -> None:
        from surveys.after_correction import follow_correction

        # A signal, because corrections are made in `projects`, which may not import this app.
        post_save.connect(follow_correction, sender="projects.Correction")
