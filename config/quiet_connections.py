"""Sparing each request the query by which Django checks that PostgreSQL is still there."""

import select
from typing import Any

from django.db import connection


def trust_if_quiet(**signal_details: Any) -> None:
    """An idle connection has nothing to read, unless the server or the keepalives have ended it."""
    link = connection.connection
    if connection.vendor == "postgresql" and link is not None and not link.closed:
        news = select.poll()
        news.register(link.fileno(), select.POLLIN)
        connection.health_check_done = not news.poll(0)
