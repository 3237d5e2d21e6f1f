"""Inner loops that Numba compiles, but only once there is enough work to repay loading it.

Numba keeps compiled code on disk, and notices changes only in the file of the function that is
called. So each loop lives in one file with everything that it calls.
"""

from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from typing import Any, TypeVar

from allocation.engine.progress import Report, while_reporting

Function = TypeVar("Function", bound=Callable[..., Any])

# Loading takes about half of this. A short command never gets there.
PATIENCE_SECONDS = 1.2

_waiting: list[tuple[Callable[..., Any], Callable[..., Any], dict[str, Any]]] = []
_seconds_uncompiled = 0.0


def callable_when_compiled(
    loop: Callable[..., Any] | None = None, **options: Any
) -> Callable[[Function], Function]:
    """Let compiled code call a function, or in its place `loop`, which gives the same result."""

    def register(function: Function) -> Function:
        _waiting.append((function, loop or function, options))
        return function

    return register


@cache
def can_compile() -> bool:
    """Numba is not built for every processor."""
    return find_spec("numba") is not None


def worth_compiling(seconds: float) -> bool:
    """Whether this process has met enough work, with another that takes `seconds` uncompiled."""
    global _seconds_uncompiled
    _seconds_uncompiled += seconds
    return _seconds_uncompiled > PATIENCE_SECONDS and can_compile()


def run_compiled(function: Callable[..., Any], report: Report, *arguments: Any) -> Any:
    worth_compiling(PATIENCE_SECONDS)
    loop = _dispatcher(function)
    if loop.signatures:
        return loop(*arguments)
    # The first call after installing takes some seconds.
    return while_reporting(lambda: loop(*arguments), report)


@cache
def _dispatcher(function: Callable[..., Any]) -> Any:
    from numba import njit
    from numba.extending import overload

    shared: Any = {"error_model": "numpy", "nogil": True}
    while _waiting:
        name, loop, options = _waiting.pop()
        overload(name, jit_options=shared | options, strict=False)(_always(loop))
    try:
        return njit(cache=True, **shared)(function)
    except RuntimeError:  # There is no folder that it may write to.
        return njit(**shared)(function)


def _always(loop: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *_types: loop
