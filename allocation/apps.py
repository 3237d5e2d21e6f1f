from django.apps import AppConfig


class AllocationConfig(AppConfig):
    name = "allocation"

    def ready(self) -> None:
        from allocation.launch import unkeepable_promises
        from projects import readiness

        readiness.add_check(unkeepable_promises)
