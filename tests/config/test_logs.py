import logging
import sys

import pytest

from config.backends.logs import DiscreetFormatter

LINK = "Xk3vQ9mB7tLp2RzW8cYd4A"


def formatted(message, *arguments, error=None):
    details = (type(error), error, error.__traceback__) if error else None
    record = logging.LogRecord("site", logging.ERROR, "", 0, message, arguments, details)
    return DiscreetFormatter().format(record)


@pytest.mark.parametrize(
    ("text", "secret"),
    [
        (f"/o/{LINK}/question/2/", LINK),
        ("/o/shortone/", "shortone"),
        (f"/o%20{LINK}", LINK),
        ("/password/set/7/abc-def/", "abc-def"),
        ("/first-admin/abc:def/", "abc"),
        ("/owners/?q=Cohen", "Cohen"),
        ("redis://:hunter@host/0", "hunter"),
    ],
)
def test_links_and_passwords_are_hidden(text, secret):
    line = formatted("Not Found: %s", text)
    assert "Not Found" in line
    assert secret not in line


def test_a_traceback_shows_where_but_not_the_value():
    answer = "1,050," + "000"
    try:
        try:
            float(answer)
        except ValueError as cause:
            raise KeyError(answer) from cause
    except KeyError:
        error = sys.exception()
    lines = [
        formatted("Failed", error=error),
        formatted("Failed: %r", error),
        formatted("Task raised %(exc)s", {"exc": repr(error)}),
    ]
    assert all(word in lines[0] for word in ("float(answer)", "ValueError", "KeyError"))
    assert not any(answer in line for line in lines)


def test_the_machines_own_troubles_are_spelled_out():
    assert "refused" in formatted("Failed", error=ConnectionRefusedError("refused"))
