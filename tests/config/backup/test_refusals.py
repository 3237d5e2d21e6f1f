import json
from io import BytesIO
from zipfile import ZipFile

import pytest

from config.backup.format import BackupError
from config.backup.restoring import restore_backup
from tests.config.backup.conftest import backup, everything
from tests.factories import make_user

OWNERS, PROJECTS = "tables/projects_owner.jsonl", "tables/projects_project.jsonl"


def rewritten(file, member, change):
    with ZipFile(BytesIO(file)) as old, ZipFile(copy := BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return copy.getvalue()


def with_manifest(file, **changes):
    return rewritten(file, "manifest.json", lambda text: json.dumps(json.loads(text) | changes))


def with_a_changed_letter(file):
    uncompressed = rewritten(file, None, None)
    return uncompressed.replace(b"Household 3", b"Household 8")


def with_orphans(file):
    return rewritten(file, PROJECTS, lambda rows: b"[999" + rows[rows.index(b",") :])


DAMAGE = {
    "no ZIP file": (lambda file: b"id,area\n", "no Fairflat backup"),
    "cut short": (lambda file: file[: len(file) // 2], "damaged"),
    "a changed letter": (with_a_changed_letter, "damaged"),
    "a lost row": (lambda f: rewritten(f, OWNERS, lambda t: t.split(b"\n", 1)[1]), "missing"),
    "rows that point nowhere": (with_orphans, "does not accept"),
    "a later format": (lambda file: with_manifest(file, format=2), "Upgrade"),
    "a later release": (lambda f: with_manifest(f, migrations=[["projects", "9999"]]), "Upgrade"),
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_file_changes_nothing(transactional_db, project, kind):
    damage, message = DAMAGE[kind]
    file = damage(backup())
    make_user("newer@example.org")
    before = everything()
    with pytest.raises(BackupError, match=message):
        restore_backup(BytesIO(file), overwrite=True)
    assert everything() == before


def test_nothing_is_overwritten_unasked(transactional_db):
    file = backup()
    make_user("newer@example.org")
    before = everything()
    with pytest.raises(BackupError, match="--overwrite"):
        restore_backup(BytesIO(file))
    assert everything() == before
