"""Writing a backup, while the site goes on working."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import JSONField, QuerySet, TextField
from django.db.models.functions import Cast
from django.utils import timezone

from config import VERSION
from config.backup import sequences
from config.backup.format import (
    FORMAT,
    LEFT_OUT_APPS,
    MANIFEST,
    BackupError,
    Manifest,
    Model,
    Table,
    as_text,
    kept_models,
    stored_fields,
    table_file,
)

# A run's row can hold megabytes.
ROWS_AT_A_TIME = 100


def write_backup(target: IO[bytes]) -> Manifest:
    with _one_moment():
        loader = MigrationLoader(connection)
        applied = sorted(key for key in loader.applied_migrations if key[0] not in LEFT_OUT_APPS)
        if not applied:
            raise BackupError(
                f"There is no data to back up. Is {settings.DATA_DIR} the right folder? "
                "FAIRFLAT_DATA_DIR and DATABASE_URL must be as they are for the site."
            )
        if not all(key in loader.graph.nodes for key in applied):
            raise BackupError("A later release has changed this database. Back up with that one.")
        models = kept_models(loader.project_state(applied))
        with ZipFile(target, "w", ZIP_DEFLATED) as archive:
            manifest = Manifest(
                format=FORMAT,
                version=VERSION,
                made_at=timezone.now().isoformat(timespec="seconds"),
                migrations=applied,
                tables={name: _write_table(archive, models[name]) for name in sorted(models)},
            )
            archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return manifest


@contextmanager
def _one_moment() -> Iterator[None]:
    """All reads see one state. Not `atomic`, which on SQLite would hold up every writer."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("BEGIN DEFERRED")
        else:
            cursor.execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_table(archive: ZipFile, model: Model) -> Table:
    fields = stored_fields(model)
    # JSON is copied as text, which keeps its null apart from the database's.
    selected = [
        Cast(field.attname, TextField()) if isinstance(field, JSONField) else field.attname
        for field in fields.values()
    ]
    rows = model._base_manager.order_by("pk").values_list(*selected)
    count = 0
    with archive.open(table_file(model._meta.db_table), "w", force_zip64=True) as file:
        for row in _in_batches(rows, list(fields).index(str(model._meta.pk.column))):
            file.write(json.dumps(row, default=as_text).encode() + b"\n")
            count += 1
    return Table(columns=list(fields), rows=count, last_id=sequences.last_id(model))


def _in_batches(rows: QuerySet[Any, Any], id_position: int) -> Iterator[tuple[Any, ...]]:
    """By id, since the cursors that `iterator` would use do not work behind a pooler."""
    batch = list(rows[:ROWS_AT_A_TIME])
    while batch:
        yield from batch
        batch = list(rows.filter(pk__gt=batch[-1][id_position])[:ROWS_AT_A_TIME])
