"""Waiting for SQLite's one write lock.

SQLite's own wait sleeps longer after each miss, up to a tenth of a second. While many owners save,
a save that has missed a few times would be passed by all that came after it.
"""

import sqlite3
import time
from collections.abc import Callable
from typing import Any

from django.db import OperationalError
from django.db.backends.base.base import BaseDatabaseWrapper

# A save holds the lock for a few milliseconds. After this long, the holder is something slower.
EAGER_SECONDS = 0.5


def retry_eagerly(connection: BaseDatabaseWrapper, **signal_details: Any) -> None:
    if connection.vendor == "sqlite" and _begin not in connection.execute_wrappers:
        # At the front, since `execute_wrapper` blocks that are open remove the last one.
        connection.execute_wrappers.insert(0, _begin)


def _begin(execute: Callable[..., Any], sql: str, params: Any, many: bool, context: Any) -> Any:
    if sql != "BEGIN IMMEDIATE":
        return execute(sql, params, many, context)
    wire, until = context["connection"].connection, time.monotonic() + EAGER_SECONDS
    (patience,) = wire.execute("PRAGMA busy_timeout").fetchone()
    wire.execute("PRAGMA busy_timeout = 1")
    try:
        while time.monotonic() < until:
            try:
                return execute(sql, params, many, context)
            except OperationalError as error:
                if getattr(error.__cause__, "sqlite_errorcode", 0) != sqlite3.SQLITE_BUSY:
                    raise
    finally:
        wire.execute(f"PRAGMA busy_timeout = {patience}")
    return execute(sql, params, many, context)
