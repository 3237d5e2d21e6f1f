"""Each release leaves a backup under tests/releases/, which every later one must open."""

import pytest

from config.backup.restoring import restore_backup
from config.launcher.process import ROOT
from projects import audit
from projects.accounts.models import User
from projects.models import Project
from tests.conftest import signed_in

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
