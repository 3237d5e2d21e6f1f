import pytest
from django.test import Client
from django.utils import translation

from tests import factories

# Each comes before those that import it.
pytest_plugins = [
    "tests.support.browser",
    "tests.support.certificates",
    "tests.support.databases",
    "tests.support.mail_server",
    "tests.support.selection",
    "tests.support.worker",
    "tests.support.stack",
]


@pytest.fixture(autouse=True)
def in_the_default_language():
    """A request leaves its language active, also for the tests that come after it."""
    translation.deactivate()


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def manager(db):
    return factories.make_user("manager@example.org")


@pytest.fixture
def outsider(db):
    """The manager of another project."""
    user = factories.make_user("outsider@example.org")
    factories.make_project(user, name="Another building")
    return user


@pytest.fixture
def admin(db):
    return factories.make_user("admin@example.org", role="admin")


@pytest.fixture
def project(manager):
    """A draft that is ready to open."""
    return factories.make_project(manager)


@pytest.fixture
def as_manager(manager):
    return signed_in(manager)


@pytest.fixture
def as_outsider(outsider):
    return signed_in(outsider)


@pytest.fixture
def as_admin(admin):
    return signed_in(admin)
