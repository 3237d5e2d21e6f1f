"""Each release leaves a backup and bundles in tests/releases/, which later ones must open."""

import pytest

from allocation import verifier
from allocation.demo.samples import OWNER_CODE
from allocation.models import Publication
from allocation.runs import bundles
from config.backup.restoring import restore_backup
from config.launcher.process import ROOT
from projects.accounts.models import User
from projects.history import audit
from projects.models import Project
from tests.conftest import signed_in
from tests.surveys.owners import Device

RELEASES = ROOT / "tests" / "releases"


@pytest.mark.parametrize(
    "path", sorted(RELEASES.rglob("*.zip")), ids=lambda path: str(path.relative_to(RELEASES))
)
def test_it_opens_with_its_logs_and_pages_whole(transactional_db, path):
    with path.open("rb") as file:
        restore_backup(file, overwrite=True)
    admin = signed_in(User.objects.filter(role="admin").first())
    assert Project.objects.filter(status="published").exists()
    for project in Project.objects.all():
        assert audit.first_break(project) is None
        assert admin.get(project.get_absolute_url()).status_code == 200
    for publication in Publication.objects.all():
        assert bundles.bundle_hash(publication.run) == publication.bundle_hash
        owner = Device(publication.project.owners.first())
        assert "It matches the receipt" in owner.give_code(OWNER_CODE).text


@pytest.mark.parametrize(
    "path",
    sorted(RELEASES.rglob("*-bundle.json")),
    ids=lambda path: str(path.relative_to(RELEASES)),
)
def test_its_bundle_still_verifies(path):
    record = path.with_name(path.name.replace("bundle", "amendments"))
    amendments = ["--amendments", str(record)] if record.exists() else []
    assert verifier.main([str(path), *amendments]) == 0
