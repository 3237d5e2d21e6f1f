import pytest

from surveys.lifecycle import open_survey
from tests.surveys.owners import started


@pytest.fixture
def opened(project, manager):
    open_survey(project, manager)
    return project


@pytest.fixture
def owner(opened):
    return opened.owners.get(key="O1")


@pytest.fixture
def neighbour(opened):
    return opened.owners.get(key="O2")


@pytest.fixture
def device(owner):
    """Her device, once she has picked her code."""
    return started(owner)
