"""Locks that last until the transaction ends. SQLite needs none, since it has one writer.

They are PostgreSQL's advisory locks, which are granted in order of arrival. A stream of owners
who shared a lock on the project's row could keep a close waiting for as long as they kept coming.
"""

from django.db import connection
from django.db.transaction import TransactionManagementError


def lock_project(project_id: int) -> None:
    _take("SELECT pg_advisory_xact_lock(%s)", project_id)


def lock_owner(project_id: int, owner_id: int) -> None:
    # Owners take the negative keys, so that none meets a project's.
    _take(
        "SELECT pg_advisory_xact_lock_shared(%s), pg_advisory_xact_lock(%s)", project_id, -owner_id
    )


def _take(statement: str, *keys: int) -> None:
    if not connection.in_atomic_block:
        raise TransactionManagementError("A lock that is taken outside a transaction ends at once.")
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(statement, keys)
