"""The counters from which new rows take their ids."""

from django.db import connection
from django.db.models import AutoField, Max

from config.backup.format import Model


def last_id(model: Model) -> int:
    if not isinstance(model._meta.pk, AutoField):
        return 0
    table, column = model._meta.db_table, model._meta.pk.column
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
            cursor.execute(query, [table, column])
        return cursor.fetchone()[0] or 0


def set_last_id(model: Model, number: int) -> None:
    if not isinstance(model._meta.pk, AutoField):
        return
    # Rows that were given their ids by hand may be ahead of the counter.
    number = max(number, model._base_manager.aggregate(highest=Max("pk"))["highest"] or 0)
    table, column = model._meta.db_table, model._meta.pk.column
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, number])
        elif number:
            query = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
            cursor.execute(query, [table, column, number])
