import shutil
import sys
import tempfile
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from config import data_folder
from config.backup.format import BackupError, Manifest, summary
from config.backup.restoring import restore_backup
from projects.history import audit


class Command(BaseCommand):
    help = "Bring back a backup, into SQLite or PostgreSQL. Stop the site first."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="the backup, or - for standard input")
        parser.add_argument(
            "--overwrite", action="store_true", help="replace all that the database holds"
        )

    def handle(self, *, file: str, overwrite: bool, **options: Any) -> None:
        try:
            with data_folder.sole_use(settings.DATA_DIR), _open(file) as source:
                manifest = restore_backup(source, overwrite=overwrite, then=_log)
        except BackupError as error:
            raise CommandError(f"{error} Nothing was changed.", returncode=2) from None
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.", returncode=2) from None
        self.stderr.write(f"Restored {summary(manifest)}.", style_func=str)


def _log(manifest: Manifest) -> None:
    audit.record(None, None, "backup.restored", made_at=manifest["made_at"])


def _open(file: str) -> IO[bytes]:
    if file != "-":
        return Path(file).open("rb")
    # A ZIP file is read from its end, which a pipe does not allow.
    copy = tempfile.TemporaryFile()  # noqa: SIM115
    shutil.copyfileobj(sys.stdin.buffer, copy)
    return copy
