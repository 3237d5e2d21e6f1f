import pytest

from tests import factories
from tests.allocation import stages


@pytest.fixture
def project(manager):
    """Four owners and two spare apartments."""
    return factories.make_project(manager, spare=2)


@pytest.fixture
def publication(project, manager, admin):
    return stages.published(stages.closed(project, manager), manager, admin)
