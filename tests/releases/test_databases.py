"""A database that a release made is upgraded in place, and keeps every fingerprint."""

import json
import lzma
from pathlib import Path

import pytest

from tests.support.commands import fairflat

DATABASES = sorted(Path(__file__).parent.glob("*/database.sqlite3.xz"))
CHECK = """
import json
from django.core.management import call_command
call_command("migrate", verbosity=0)
from allocation.models import Publication
from allocation.runs.bundles import bundle_hash
from projects.history import audit
from projects.models import Project
from surveys.answers.receipts import last_receipt, receipt
from surveys.answers.snapshot import project_inputs
from surveys.lifecycle import fingerprint
opened = Project.objects.exclude(status="draft").filter(revision=1)
given = [
    (p, answers, last_receipt(p.owners.get(key=answers.owner)))
    for p in opened for answers in project_inputs(p).answers
]
print(json.dumps({
    "bundles": [bundle_hash(p.run) == p.bundle_hash for p in Publication.objects.all()],
    "openings": [fingerprint(p) == p.survey.fingerprint for p in opened],
    "receipts": [receipt(p, answers) == hers for p, answers, hers in given if hers],
    "logs": [audit.first_break(p) is None for p in (None, *Project.objects.all())],
}))
"""


@pytest.mark.parametrize("database", DATABASES, ids=lambda path: path.parent.name)
def test_its_bundles_openings_receipts_and_logs_keep_their_hashes(database, tmp_path):
    (tmp_path / "fairflat.sqlite3").write_bytes(lzma.decompress(database.read_bytes()))
    checked = fairflat(tmp_path, "shell", "--no-imports", "--command", CHECK)
    assert checked.returncode == 0, checked.stderr
    found = {name: set(results) for name, results in json.loads(checked.stdout).items()}
    assert found == {name: {True} for name in ("bundles", "openings", "receipts", "logs")}
