import json
import stat
import subprocess
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command

from config import StartError, data_folder
from config.launcher.process import fairflat_command
from projects.history import audit
from tests.config.backup.conftest import backup
from tests.support.commands import fairflat
from tests.support.environment import clean_environment

LOG, CHAINS = "tables/projects_auditentry.jsonl", "tables/projects_auditchain.jsonl"


def cells(file):
    """PostgreSQL respells JSON, so that is compared by its meaning."""

    def meaning(cell):
        return json.loads(cell) if str(cell).startswith(("{", "[")) else cell

    with ZipFile(file) as archive:
        return {
            name: [list(map(meaning, json.loads(row))) for row in archive.read(name).splitlines()]
            for name in archive.namelist()
            if name.startswith("tables/")
        }


def test_from_sqlite_into_postgresql_through_a_pipe(empty_postgresql, samples, tmp_path):
    first, last = tmp_path / "first.zip", tmp_path / "last.zip"
    first.write_bytes(backup())
    assert fairflat(tmp_path / "old", "restore", first).returncode == 0

    def piped(folder, command, content=None, **variables):
        environment = clean_environment(FAIRFLAT_DATA_DIR=tmp_path / folder, **variables)
        arguments = fairflat_command(command, "-")
        return subprocess.check_output(arguments, input=content, env=environment)

    piped("new", "restore", piped("old", "backup"), DATABASE_URL=empty_postgresql)
    last.write_bytes(piped("new", "backup", DATABASE_URL=empty_postgresql))
    before, after = cells(first), cells(last)
    # The two restores are all that is new, in the installation's log.
    assert all("backup.restored" in after[LOG].pop() for _ in range(2))
    for tables in (before, after):
        tables[CHAINS] = [chain for chain in tables[CHAINS] if chain[1] != 0]
    assert after == before


def test_each_is_logged_once_it_has_worked(transactional_db, tmp_path):
    def logged():
        return [entry.action for entry in audit.entries(None)]

    call_command("backup", file := tmp_path / "backup.zip")
    with pytest.raises(CommandError):
        call_command("restore", file)
    assert logged() == ["backup.made"]
    call_command("restore", file, "--overwrite")
    assert logged() == ["backup.restored"] and audit.first_break(None) is None


def test_a_new_folder_takes_a_backup_once(transactional_db, project, tmp_path):
    call_command("backup", file := tmp_path / "backup.zip")
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    first, second = (fairflat(tmp_path / "new", "restore", file) for _ in range(2))
    assert (first.returncode, second.returncode) == (0, 2), first.stderr
    assert "--overwrite" in second.stderr


def test_a_backup_replaces_only_a_backup(transactional_db, tmp_path):
    for _ in range(2):
        call_command("backup", tmp_path / "backup.zip")
    (other := tmp_path / "owners.csv").write_text("id\n")
    with pytest.raises(CommandError, match="is not a backup"):
        call_command("backup", other)
    assert other.read_text() == "id\n"
    assert {path.name for path in tmp_path.iterdir()} == {"backup.zip", "owners.csv"}


def test_the_wrong_folder_gives_no_empty_backup(tmp_path):
    done = fairflat(tmp_path / "wrong", "backup", tmp_path / "backup.zip")
    assert (done.returncode, "no data to back up" in done.stderr) == (2, True)
    assert not (tmp_path / "backup.zip").exists()


def test_a_running_site_is_not_restored_over(settings):
    with data_folder.sole_use(settings.DATA_DIR), pytest.raises(StartError, match="Stop it first"):
        call_command("restore", "backup.zip")
