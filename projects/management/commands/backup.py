import os
import sys
import tempfile
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from config.backup.format import MANIFEST, BackupError, Manifest, summary
from config.backup.saving import write_backup
from projects.history import audit


class Command(BaseCommand):
    help = "Write all data to one file. The site can go on running."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="where to write, or - for standard output")

    def handle(self, *, file: str, **options: Any) -> None:
        try:
            manifest = write_backup(sys.stdout.buffer) if file == "-" else _save(Path(file))
        except BackupError as error:
            raise CommandError(error, returncode=2) from None
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.", returncode=2) from None
        self.stderr.write(f"Backed up {summary(manifest)}.", style_func=str)
        try:
            audit.record(None, None, "backup.made", made_at=manifest["made_at"])
        except DatabaseError:
            self.stderr.write("The backup is whole, but the database took no log entry about it.")


def _save(path: Path) -> Manifest:
    """An earlier backup of that name stays until the new one is whole and on the disk."""
    if path.exists() and not _is_replaceable(path):
        raise BackupError(f"{path} exists and is not a backup. Choose another name.")
    with tempfile.TemporaryDirectory(prefix=".backup-", dir=path.parent) as folder:
        partial = Path(folder, "partial")
        partial.touch(mode=0o600)
        with partial.open("wb") as target:
            manifest = write_backup(target)
            target.flush()
            os.fsync(target.fileno())
        partial.replace(path)
    return manifest


def _is_replaceable(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with ZipFile(path) as archive:
            return MANIFEST in archive.namelist()
    except BadZipFile:
        return path.stat().st_size == 0
