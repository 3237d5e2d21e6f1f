"""A backup is a ZIP file: `manifest.json`, and for each table a file with a JSON array a row.

The manifest names the migrations that had been applied, so a later release can rebuild the tables
as they were, fill them, and migrate from there. It does not depend on the kind of database.
"""

from base64 import b64encode
from typing import Any, TypedDict

from django.db import models
from django.db.migrations.state import ProjectState

FORMAT = 1
MANIFEST = "manifest.json"
# Sessions and failed sign-ins are short-lived, and Django makes the others' rows afresh.
LEFT_OUT_APPS = ("auth", "axes", "contenttypes", "sessions")

Model = type[models.Model]


class BackupError(Exception):
    """Nothing was written or changed. The text says why."""


class Table(TypedDict):
    columns: list[str]
    rows: int
    # Kept so that the id of a deleted project, whose log stays, is never given out again.
    last_id: int


class Manifest(TypedDict):
    format: int
    version: str
    made_at: str
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]


def kept_models(state: ProjectState) -> dict[str, Model]:
    """The models as the migrations describe them, which have none of the real ones' guards."""
    return {
        model._meta.db_table: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.app_label not in LEFT_OUT_APPS and not model._meta.proxy
    }


def stored_fields(model: Model) -> dict[str, Any]:
    fields: Any = model._meta.local_concrete_fields
    return {field.column: field for field in fields if not field.generated}


def table_file(table: str) -> str:
    return f"tables/{table}.jsonl"


def as_text(value: object) -> str:
    """For what JSON lacks. Django's own encoder would cut times to the millisecond."""
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def summary(manifest: Manifest) -> str:
    rows = sum(table["rows"] for table in manifest["tables"].values())
    return f"{rows} rows in {len(manifest['tables'])} tables, as of {manifest['made_at']}"
