"""A scratch database on PostgreSQL."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

import psycopg

from config import environment
from config.launcher.ports import LOOPBACK

USUAL_SERVER = f"postgres://{LOOPBACK}:5432/postgres"


class NoPostgreSQL(Exception):
    """No server is at hand, or it lets this user make no database."""


@contextmanager
def scratch_postgresql() -> Iterator[str]:
    """The address of a new database on DATABASE_URL's server, or on this machine's."""
    configured = environment.text("DATABASE_URL")
    server = configured if configured.startswith("postgres") else USUAL_SERVER
    name = f"fairflat_benchmark_{secrets.token_hex(6)}"
    try:
        _execute(server, f"CREATE DATABASE {name}")
    except psycopg.Error as error:
        raise NoPostgreSQL(str(error).partition("\n")[0]) from None
    try:
        parts = urlsplit(server)
        yield f"{parts.scheme}://{parts.netloc}/{name}?{parts.query}".rstrip("?")
    finally:
        _execute(server, f"DROP DATABASE {name} WITH (FORCE)")


def _execute(server: str, statement: str) -> None:
    with psycopg.connect(server, autocommit=True, connect_timeout=5) as connection:
        connection.execute(statement)
