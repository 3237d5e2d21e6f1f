import pytest
from django.test import Client

from surveys.access.links import live_link
from surveys.access.owner_access import DEVICE_COOKIE
from tests import factories
from tests.allocation.rounds import steps


@pytest.fixture
def tower(manager):
    """Its survey has closed. O1's limit is 50,000, O2 has none, and O6 never picked a code."""
    return factories.closed_tower(manager, "price_list", spare=1)


@pytest.fixture
def round(tower, manager):
    return steps.opened(tower, manager)


@pytest.fixture
def link_of(tower):
    return lambda key: live_link(tower.owners.get(key=key))


@pytest.fixture
def device_of(link_of):
    def device(key):
        client = Client()
        client.cookies[DEVICE_COOKIE] = link_of(key).device_token
        return client

    return device
