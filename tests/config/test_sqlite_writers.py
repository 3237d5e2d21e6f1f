import threading

import pytest
from django.db import OperationalError
from django.db.utils import ConnectionHandler

from config.backends import sqlite_writers


@pytest.fixture
def writers(tmp_path, django_db_blocker, monkeypatch):
    """One that holds the lock, and one that retries eagerly and gives up after a second."""
    monkeypatch.setattr(sqlite_writers, "EAGER_SECONDS", 0.05)
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(tmp_path / "locks.sqlite3")}
    both = ConnectionHandler(
        {"default": database, "waiting": database | {"OPTIONS": {"timeout": 1}}}
    )
    with django_db_blocker.unblock():
        both["default"].cursor().execute("BEGIN IMMEDIATE")
        sqlite_writers.retry_eagerly(both["waiting"])
        yield both["default"].connection, both["waiting"].cursor()
        both.close_all()


@pytest.mark.parametrize("held_seconds", [0.01, 0.15])
def test_a_writer_gets_the_lock_after_a_short_or_a_long_wait(writers, held_seconds):
    holder, waiting = writers
    threading.Timer(held_seconds, holder.rollback).start()
    waiting.execute("BEGIN IMMEDIATE")
    assert waiting.connection.in_transaction
    assert waiting.execute("PRAGMA busy_timeout").fetchone() == (1000,)


def test_it_still_gives_up_and_keeps_its_patience(writers):
    _holder, waiting = writers
    with pytest.raises(OperationalError, match="locked"):
        waiting.execute("BEGIN IMMEDIATE")
    assert waiting.execute("PRAGMA busy_timeout").fetchone() == (1000,)
