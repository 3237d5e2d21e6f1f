"""Databases for other processes."""

import os
import secrets
from urllib.parse import urlsplit

import psycopg
import pytest
from django.db import connection


def database_url():
    """The test database."""
    name = connection.settings_dict["NAME"]
    return f"sqlite:///{name}" if connection.vendor == "sqlite" else _on_the_server(name)


@pytest.fixture
def empty_postgresql():
    """The address of a new database with no tables."""
    if connection.vendor != "postgresql":
        pytest.skip("DATABASE_URL does not name a PostgreSQL server")
    name = f"fairflat_test_{secrets.token_hex(6)}"
    with psycopg.connect(_on_the_server("postgres"), autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        yield _on_the_server(name)
        server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def _on_the_server(name):
    server = urlsplit(os.environ["DATABASE_URL"])
    return f"{server.scheme}://{server.netloc}/{name}?{server.query}".rstrip("?")
