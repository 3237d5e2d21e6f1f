import pytest

from tests import factories
from tests.allocation import stages


@pytest.fixture
def closed(project, manager):
    return stages.closed(project, manager)


@pytest.fixture
def run(closed, manager):
    return stages.finished(closed, manager)


@pytest.fixture
def in_review(closed, manager):
    return stages.submitted(closed, manager)


@pytest.fixture
def publication(closed, manager, admin):
    return stages.published(closed, manager, admin)


@pytest.fixture
def second_admin(db):
    return factories.make_user("second-admin@example.org", role="admin")
