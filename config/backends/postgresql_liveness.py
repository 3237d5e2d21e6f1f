"""How PostgreSQL and Fairflat each learn that the other has gone."""

import select
from typing import Any

from django.db import connection
from django.db.backends.base.base import BaseDatabaseWrapper

# A machine that vanishes in mid-transaction would otherwise hold its locks for two hours.
SERVER_KEEPALIVES = (
    "SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 2; SET tcp_keepalives_count = 5; "
    "SET tcp_user_timeout = 15000"
)


def have_server_watch(connection: BaseDatabaseWrapper, **signal_details: Any) -> None:
    if connection.vendor == "postgresql":
        connection.connection.execute(SERVER_KEEPALIVES)


def trust_if_quiet(**signal_details: Any) -> None:
    """Spare a request Django's test query. A connection that has ended has something to read."""
    wire = connection.connection
    if connection.vendor == "postgresql" and wire is not None and not wire.closed:
        news = select.poll()
        news.register(wire.fileno(), select.POLLIN)
        connection.health_check_done = not news.poll(0)
