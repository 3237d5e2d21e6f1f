"""Bringing back a backup, in one transaction: a failure at any point changes nothing."""

import json
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import JSONField

from config.backup import sequences
from config.backup.format import (
    FORMAT,
    LEFT_OUT_APPS,
    MANIFEST,
    BackupError,
    Manifest,
    Model,
    Table,
    kept_models,
    stored_fields,
    table_file,
)

DJANGO_TABLES = ("django_content_type", "django_migrations", "django_session")
DAMAGE = (
    BadZipFile,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    TypeError,
    ValidationError,
    ValueError,
    zlib.error,
)


def restore_backup(
    source: IO[bytes], *, overwrite: bool = False, then: Callable[[Manifest], object] | None = None
) -> Manifest:
    """`then` is called on the restored database, in the same transaction."""
    with _damage_explained(), ZipFile(source) as archive:
        manifest = _read_manifest(archive)
        # SQLite changes tables only with its checks off, and switches them only outside a
        # transaction. They are run by hand below.
        with connection.constraint_checks_disabled(), transaction.atomic():
            if not overwrite and _holds_data():
                raise BackupError(
                    "This database already holds data. To replace all of it, add --overwrite."
                )
            _drop_tables()
            models = _make_tables([(app, name) for app, name in manifest["migrations"]])
            if models.keys() != manifest["tables"].keys():
                raise ValueError("its tables are not those of its migrations")
            if connection.vendor == "postgresql":
                # Some migrations leave foreign keys checked at once, but rows come in any order.
                connection.cursor().execute("SET CONSTRAINTS ALL DEFERRED")
            for name, table in manifest["tables"].items():
                _fill(models[name], table, archive)
            connection.check_constraints()
            call_command("migrate", verbosity=0, skip_checks=True)
            if then:
                then(manifest)
    return manifest


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        yield
    except (DataError, IntegrityError) as error:
        reason = str(error).partition("\n")[0]
        raise BackupError(f"The database does not accept the backup's rows: {reason}") from error
    except DAMAGE as error:
        raise BackupError(f"This file is damaged, or is no Fairflat backup ({error}).") from error


def _read_manifest(archive: ZipFile) -> Manifest:
    manifest: Manifest = json.loads(archive.read(MANIFEST))
    known = MigrationLoader(None).graph.nodes
    if manifest["format"] > FORMAT or any(tuple(m) not in known for m in manifest["migrations"]):
        raise BackupError(
            f"Fairflat {manifest['version']} made this backup. Upgrade to that release or later."
        )
    if not manifest["migrations"]:
        raise ValueError("it holds no tables")
    return manifest


def _own_tables() -> list[str]:
    """By their names, so that a later release's go too, and other programs' stay."""
    prefixes = tuple(f"{app.label}_" for app in apps.get_app_configs() if app.models)
    tables = connection.introspection.table_names()
    return [table for table in tables if table.startswith(prefixes) or table in DJANGO_TABLES]


def _holds_data() -> bool:
    with connection.cursor() as cursor:
        for table in _own_tables():
            if table not in DJANGO_TABLES and table.partition("_")[0] not in LEFT_OUT_APPS:
                cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(table)} LIMIT 1")
                if cursor.fetchone():
                    return True
    return False


def _drop_tables() -> None:
    cascade = "" if connection.vendor == "sqlite" else " CASCADE"
    with connection.cursor() as cursor:
        for table in _own_tables():
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)}{cascade}")


def _make_tables(migrations: list[tuple[str, str]]) -> dict[str, Model]:
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    graph = executor.loader.graph
    needed = {step for migration in migrations for step in graph.forwards_plan(migration)}
    steps = [(step, back) for step, back in plan if (step.app_label, step.name) in needed]
    return kept_models(executor.migrate(migrations, plan=steps))


def _fill(model: Model, table: Table, archive: ZipFile) -> None:
    name, known = model._meta.db_table, stored_fields(model)
    if sorted(table["columns"]) != sorted(known):
        raise ValueError(f"the columns of {name} are not those of its migrations")
    fields = [known[column] for column in table["columns"]]
    quote = connection.ops.quote_name
    columns, places = ", ".join(map(quote, table["columns"])), ", ".join(["%s"] * len(fields))
    with archive.open(table_file(name)) as lines, connection.cursor() as cursor:
        rows: Any = (
            [_for_database(*cell) for cell in zip(fields, json.loads(line), strict=True)]
            for line in lines
        )
        # Plain SQL, since saving a model would stamp it with the present time.
        cursor.executemany(f"INSERT INTO {quote(name)} ({columns}) VALUES ({places})", rows)
    if model._base_manager.count() != table["rows"]:
        raise ValueError(f"rows of {name} are missing")
    sequences.set_last_id(model, table["last_id"])


def _for_database(field: Any, value: Any) -> Any:
    if value is None or isinstance(field, JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)
