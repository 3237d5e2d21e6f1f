from django.apps import AppConfig


class SurveysConfig(AppConfig):
    name = "surveys"

    def ready(self) -> None:
        from projects.setup.owners import contacts_changed
        from surveys.access.contact_changes import warn_earlier_addresses

        contacts_changed.connect(warn_earlier_addresses)
