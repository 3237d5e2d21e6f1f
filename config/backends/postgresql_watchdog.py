"""Frees the pages that wait on a PostgreSQL which keeps its connections open but never replies.

No time-out of the server's can do that, and a short one of ours would also cut off a page that
rightly waits for a lock. So when a reply is late, a second connection asks whether the server
answers at all. If it does not, the waiting connections are hung up, and their pages give a 503.
"""

import os
import socket
import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress
from typing import Any
from weakref import WeakKeyDictionary

import psycopg
from django.db import OperationalError
from django.db.backends.base.base import BaseDatabaseWrapper

LOOK_SECONDS, LATE_SECONDS, PROBE_SECONDS = 0.25, 1.5, 2
# For one statement, even if the server answers others: that connection alone may be dead.
LONGEST_WAIT_SECONDS = 25

# When each connection last began a statement, or was seen idle.
_heard_at: WeakKeyDictionary[psycopg.Connection[Any], float] = WeakKeyDictionary()
_changing = threading.Lock()
_answering, _suspected = threading.Event(), threading.Event()
_answering.set()
_watcher: threading.Thread | None = None


def watch(connection: BaseDatabaseWrapper, **signal_details: Any) -> None:
    global _watcher
    if connection.vendor != "postgresql":
        return
    if _note_statement not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _note_statement)
    with _changing:
        _heard_at[connection.connection] = time.monotonic()
        if not (_watcher and _watcher.is_alive()):
            server = connection.get_connection_params()
            _watcher = threading.Thread(target=_keep_watch, args=[server], daemon=True)
            _watcher.start()


def suspect() -> None:
    """Have the server asked now, as after a connection to it failed."""
    _suspected.set()


def require_answering() -> None:
    """Fail at once while the server is frozen, so that pages do not queue for their time-outs."""
    if not (_answering.is_set() or _answering.wait(LOOK_SECONDS)):
        raise OperationalError("PostgreSQL does not answer.")


def _note_statement(execute: Callable[..., Any], *statement: Any) -> Any:
    with _changing:
        _heard_at[statement[-1]["connection"].connection] = time.monotonic()
    return execute(*statement)


def _keep_watch(server: dict[str, Any]) -> None:
    while True:
        is_doubted = not _answering.is_set() or _suspected.wait(LOOK_SECONDS)
        _suspected.clear()
        _hang_up(*_waiting_for(LONGEST_WAIT_SECONDS))
        if not (is_doubted or _waiting_for(LATE_SECONDS)):
            continue
        if _is_frozen(server):
            _answering.clear()
            _hang_up(*_waiting_for(LATE_SECONDS))
        else:
            _answering.set()
            time.sleep(LATE_SECONDS)


def _waiting_for(seconds: float) -> list[psycopg.Connection[Any]]:
    now = time.monotonic()
    with _changing:
        for wire in list(_heard_at):
            if wire.info.transaction_status != psycopg.pq.TransactionStatus.ACTIVE:
                _heard_at[wire] = now
        return [wire for wire, heard_at in _heard_at.items() if now - heard_at > seconds]


def _is_frozen(server: dict[str, Any]) -> bool:
    """A refusal is an answer. It takes a query to tell, since a pooler lets anyone connect."""
    began = time.monotonic()
    options: dict[str, Any] = server | {"connect_timeout": PROBE_SECONDS, "autocommit": True}
    try:
        with closing(psycopg.connect(**options)) as probe:
            deadline = threading.Timer(PROBE_SECONDS, _hang_up, [probe])
            deadline.start()
            try:
                probe.execute("SELECT 1")
            finally:
                deadline.cancel()
    except psycopg.Error:
        return time.monotonic() - began >= PROBE_SECONDS
    return False


def _hang_up(*wires: psycopg.Connection[Any]) -> None:
    """The thread that waits on each then wakes with an error, and closes it."""
    for wire in wires:
        with suppress(OSError, psycopg.Error), socket.socket(fileno=os.dup(wire.fileno())) as line:
            line.shutdown(socket.SHUT_RDWR)
