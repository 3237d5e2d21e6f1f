import pytest

from tests.api.client import Api


@pytest.fixture
def api(manager, project):
    return Api(manager, project)


@pytest.fixture
def admin_api(admin, project):
    return Api(admin, project)
