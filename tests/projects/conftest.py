import pytest

from projects.setup.details import create_project
from surveys.lifecycle import open_survey


@pytest.fixture
def empty(manager):
    return create_project(manager, name="Empty building")


@pytest.fixture
def opened(project, manager):
    open_survey(project, manager)
    return project
