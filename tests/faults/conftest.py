"""One stack of real processes for all these tests, each of which makes its own project."""

import secrets
from contextlib import ExitStack

import pytest
from django.conf import settings as site_settings
from django.core.management import call_command
from django.db import connection

from allocation.benchmark.site.visitor import Visitor
from allocation.engine import allocate
from allocation.engine.search import LEAST_COMPILED_ROWS
from allocation.models import Analysis, Run
from tests import factories
from tests.allocation.engine.instances import building
from tests.conftest import signed_in
from tests.faults.relay import Relay
from tests.support.databases import database_url
from tests.support.stack import Stack
from tests.support.worker import tasks_sent_to

LEASE_SECONDS = 4


@pytest.fixture(scope="package")
def transactional_db(django_db_setup, django_db_blocker):
    """Emptied only at the end: emptying it under running workers could deadlock with them."""
    with django_db_blocker.unblock():
        yield
        call_command("flush", interactive=False, verbosity=0)


@pytest.fixture(scope="package")
def relay(transactional_db):
    """The stack's way to PostgreSQL. There is none to SQLite."""
    if connection.vendor != "postgresql":
        yield None
        return
    connection.ensure_connection()
    server = connection.connection.info
    with Relay(server.host, server.port) as relay:
        yield relay


@pytest.fixture(scope="package")
def shared_stack(relay, tmp_path_factory):
    # The first search compiles its loops, which a worker of low priority would take long over.
    allocate(*building(LEAST_COMPILED_ROWS), search=True, search_steps=1)
    with Stack(
        tmp_path_factory.mktemp("faults"),
        DATABASE_URL=relay.in_place_of(database_url()) if relay else database_url(),
        SECRET_KEY=site_settings.SECRET_KEY,
        FAIRFLAT_RUN_LEASE_SECONDS=LEASE_SECONDS,
        FAIRFLAT_SWEEP_SECONDS=0.5,
    ) as stack:
        yield stack


@pytest.fixture(autouse=True)
def stack(shared_stack, relay, settings):
    """Whatever state a test leaves it in, the next one finds it whole and idle."""
    with tasks_sent_to(settings, shared_stack.broker_url):
        yield shared_stack
    print(shared_stack.logs())
    if relay:
        relay.mend()
    for service in shared_stack.services:
        service.thaw()
    shared_stack.solver.environment = shared_stack.environment
    for jobs in (Run.objects, Analysis.objects):
        jobs.filter(status__in=Run.UNFINISHED).update(status=Run.Status.CANCELLED)
    shared_stack.start()


@pytest.fixture
def wire(relay):
    if relay is None:
        pytest.skip("This concerns PostgreSQL alone; set DATABASE_URL to a server")
    return relay


@pytest.fixture
def manager():
    return factories.make_user(f"{secrets.token_hex(4)}@example.org")


@pytest.fixture
def browser_of(stack):
    """Opens a connection to the stack's web server, signed in as a member of staff."""
    with ExitStack() as cleanup:

        def browser_of(user):
            visitor = cleanup.enter_context(Visitor(stack.url))
            visitor.cookies["sessionid"] = signed_in(user).cookies["sessionid"].value
            visitor.cookies["csrftoken"] = secrets.token_hex(16)
            return visitor

        yield browser_of
