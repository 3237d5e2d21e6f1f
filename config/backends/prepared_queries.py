"""Queries whose SQL is composed once, for the few that every answer in a survey makes.

Django takes several times longer to compose a small query than the database takes to answer it.
"""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

from django.db import connections
from django.db.models import QuerySet
from django.db.models.expressions import RawSQL

Row = TypeVar("Row")


@dataclass(frozen=True)
class _Argument:
    position: int


def prepared(build: Callable[..., QuerySet[Any, Row]]) -> Callable[..., list[Row]]:
    """`build` may only compare its arguments with columns. They are whole numbers or text."""

    @cache
    def composed(count: int) -> tuple[QuerySet[Any, Row], Any, str, Any]:
        pattern = build(*(RawSQL("%s", [_Argument(n)]) for n in range(count)))
        compiler = pattern.query.get_compiler(pattern.db)
        sql, slots = compiler.as_sql()
        return pattern, compiler, sql, slots

    def fetch(*arguments: int | str) -> list[Row]:
        pattern, its_compiler, sql, slots = composed(len(arguments))
        values = [arguments[s.position] if isinstance(s, _Argument) else s for s in slots]
        # Copies, because each thread has its own arguments and its own connection.
        query: Any = pattern.all()
        compiler = copy(its_compiler)
        compiler.connection = connections[query.db]
        compiler.as_sql = lambda: (sql, values)
        query.query.get_compiler = lambda *_, **__: compiler
        return list(query)

    return fetch
