"""Queries whose SQL is composed once, for the few that every answer in a survey makes.

Django takes several times longer to compose a small query than the database takes to answer it.
This leans on its internals. docs/speed.md gives what owners would lose without it.
"""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import QuerySet
from django.db.models.expressions import RawSQL

Row = TypeVar("Row")


@dataclass(frozen=True)
class _Argument:
    position: int


def prepared(build: Callable[..., QuerySet[Any, Row]]) -> Callable[..., list[Row]]:
    """`build` may only compare its arguments with columns. They are whole numbers or text."""

    # Each thread has its own connection, and so its own composed query.
    own = threading.local()

    def fetch(*arguments: int | str) -> list[Row]:
        connection = connections[DEFAULT_DB_ALIAS]
        if getattr(own, "connection", None) is not connection:
            slots = (RawSQL("%s", [_Argument(n)]) for n in range(len(arguments)))
            own.fetch, own.connection = _composed(build(*slots)), connection
        return own.fetch(arguments)

    return fetch


def _composed(rows: Any) -> Callable[..., list[Any]]:
    compiler = rows.query.get_compiler(rows.db)
    sql, slots = compiler.as_sql()
    converters = compiler.get_converters([each[0] for each in compiler.select])
    compiler.get_converters = lambda _columns: converters
    rows.query.get_compiler = lambda *_, **__: compiler

    def fetch(arguments: tuple[int | str, ...]) -> list[Any]:
        values = [arguments[s.position] if isinstance(s, _Argument) else s for s in slots]
        compiler.as_sql = lambda: (sql, values)
        return list(rows._iterable_class(rows))

    return fetch
