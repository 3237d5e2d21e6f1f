"""Log lines that hold no links, answers or passwords."""

import logging
import re
import traceback
from copy import copy
from typing import Any

HIDDEN = "[hidden]"
SECRETS = re.compile(
    r"(?<=/o/)[^/\s'\"]+"  # an owner's link
    r"|(?<=/password/set/)[^\s'\"]+"  # a staff member's link
    r"|(?<=/first-admin/)[^\s'\"]+"
    r"|(?<=://)[^/\s@]+(?=@)"  # a password in an address
    r"|(?<=[\w/]\?)[^\s'\"]+"  # a query
    r"|(?=[\w-]*[a-z])(?=[\w-]*\d)[\w-]{20,}|[a-z]{24,}",  # any token, as in a mangled link
    re.ASCII | re.IGNORECASE,
)
# Other exceptions tend to quote the value that they choked on, which may be someone's answer.
QUOTABLE_ERRORS = {
    "AttributeError",
    "ConnectionError",
    "DisallowedHost",
    "ImportError",
    "InterfaceError",
    "NameError",
    "OperationalError",
    "PermissionError",
    "TemplateDoesNotExist",
    "TemplateSyntaxError",
    "TimeoutError",
    "TypeError",
    "WorkerLostError",
}
LONGEST_MESSAGE = 2000


class DiscreetFormatter(logging.Formatter):
    def __init__(self, debug: bool = False) -> None:
        super().__init__("{asctime} {levelname} {name}: {message}", style="{")
        self.debug = debug

    def format(self, record: logging.LogRecord) -> str:
        if self.debug:
            return super().format(record)
        record = copy(record)
        if isinstance(record.args, dict) and "exc" in record.args:
            # Celery repeats a task's exception in its message.
            record.args = record.args | {"exc": "an exception"}
        elif isinstance(record.args, tuple):
            record.args = tuple(
                _describe(value) if isinstance(value, BaseException) else value
                for value in record.args
            )
        record.msg, record.args, record.exc_text = _hide(record.getMessage()), None, None
        return super().format(record)

    def formatException(self, exc_info: Any) -> str:
        if self.debug:
            return super().formatException(exc_info)
        error, seen, parts = exc_info[1], set(), []
        while error is not None and id(error) not in seen:
            seen.add(id(error))
            frames = traceback.format_tb(getattr(error, "__traceback__", None))
            parts.append("".join(frames) + _describe(error))
            error = getattr(error, "__cause__", None) or getattr(error, "__context__", None)
        return "Traceback:\n" + "\nwhich led to:\n".join(reversed(parts))


def _describe(error: BaseException) -> str:
    name = type(error).__name__
    if QUOTABLE_ERRORS.isdisjoint(kind.__name__ for kind in type(error).__mro__):
        return name
    return f"{name}: {_hide(str(error))}"


def _hide(text: str) -> str:
    return SECRETS.sub(HIDDEN, text[:LONGEST_MESSAGE])
