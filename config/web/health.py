"""Whether the database, the broker, the workers and the scheduler answer."""

from contextlib import suppress
from typing import Any

from django.conf import settings
from django.contrib.auth import get_user_model
from django.db import Error as DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from config.celery import BROKER_ERRORS, app
from config.launcher import scheduler

WORKER_PATIENCE_SECONDS = 2


class _AllServed(Exception):
    """Ends the wait for further workers' replies."""


@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    parts = check()
    # The scheduler is reported, but leaves the status alone: a load balancer may go by that.
    status = 200 if all(parts.values()) else 503
    return JsonResponse(
        parts | {"scheduler": parts["broker"] and scheduler.is_at_work()}, status=status
    )


def check() -> dict[str, bool]:
    queues = served_queues()
    return {
        "database": database_answers(),
        "broker": queues is not None,
        **{f"{name}_worker": name in (queues or ()) for name in settings.CELERY_TASK_QUEUES},
    }


def database_answers() -> bool:
    try:
        get_user_model().objects.exists()
    except DatabaseError:
        return False
    return True


def broker_answers() -> bool:
    try:
        with app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
    except BROKER_ERRORS:
        return False
    return True


def served_queues() -> set[str] | None:
    """The queues that some worker says it serves, or None if the broker does not answer."""
    served: set[str] = set()

    def note(reply: dict[str, Any]) -> None:
        served.update(queue["name"] for queues in reply.values() for queue in queues)
        if served >= set(settings.CELERY_TASK_QUEUES):
            raise _AllServed

    try:
        with app.connection_for_write() as connection, suppress(_AllServed):
            connection.ensure_connection(max_retries=0)
            app.control.broadcast(
                "active_queues",
                connection=connection,
                reply=True,
                timeout=WORKER_PATIENCE_SECONDS,
                callback=note,
            )
    except BROKER_ERRORS:
        return None
    return served
