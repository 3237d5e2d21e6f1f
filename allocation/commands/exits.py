"""Turn whatever stops a command into a message and an exit status."""

import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from allocation.commands.text import printable

FAILED = 1
BAD_INPUT = 2
NO_ASSIGNMENT = 3
# What a shell reports for a program that SIGINT or SIGPIPE ended.
INTERRUPTED = 130
PIPE_CLOSED = 141


def run(parser: ArgumentParser, arguments: list[str], work: Callable[[Namespace], str]) -> int:
    """Parse the arguments, do the work and print the text that it returns."""
    try:
        return _run(parser.parse_args(arguments), work)
    except SystemExit as stop:
        return int(stop.code or 0)
    except KeyboardInterrupt:
        return _report("Interrupted.", INTERRUPTED)


def warn(warnings: list[str]) -> None:
    for warning in warnings:
        print(f"warning: {printable(warning)}", file=sys.stderr)


def _run(options: Namespace, work: Callable[[Namespace], str]) -> int:
    # Imported late, as the commands import NumPy, so that Ctrl-C is caught from the start.
    from allocation.engine import NoAssignment, SolverError

    try:
        text = work(options)
    except NoAssignment as error:
        return _report(str(error), NO_ASSIGNMENT)
    except ValueError as error:
        return _report(str(error), BAD_INPUT)
    except SolverError as error:
        return _report(f"No plan is given, because the computation failed a check: {error}", FAILED)
    except MemoryError:
        return _report("This project needs more memory than is free.", FAILED)
    return _print(text)


def _print(text: str) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A Hebrew id must not stop the output on a terminal that is not set to UTF-8.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        print(text, flush=True)
    except OSError as error:
        # Python flushes again as it exits, and would report the same fault with a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return PIPE_CLOSED
        return _report(f"The output cannot be written: {error.strerror}.", BAD_INPUT)
    return 0


def _report(message: str, status: int) -> int:
    print(*map(printable, message.split("\n")), sep="\n", file=sys.stderr)
    return status
