"""A pool of threads that run one at a time, for as long as each task is quick."""

import heapq
import itertools
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future
from functools import partial
from typing import Any, NamedTuple


class _Task(NamedTuple):
    rank: float
    number: int
    work: Callable[[], Any]
    outcome: Future[Any]


class Turns(Executor):
    """Starts the task of the lowest `rank` when the last has finished, or has had its `seconds`.

    Threads that run side by side only share Python's one lock. The thread that holds a lock in the
    database then queues for Python's after every statement, and all other writers wait.
    """

    def __init__(self, threads: int, seconds: float, rank: Callable[..., float]) -> None:
        self._seconds, self._rank = seconds, rank
        self._waiting: list[_Task] = []
        self._numbers = itertools.count()
        self._changed = threading.Condition()
        self._in_turn: _Task | None = None
        self._turn_ends = 0.0
        self._is_watched = self._is_ending = False
        for _ in range(threads):
            threading.Thread(target=self._serve, daemon=True).start()

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        work = partial(fn, *args, **kwargs)
        task = _Task(self._rank(*args, **kwargs), next(self._numbers), work, Future())
        with self._changed:
            heapq.heappush(self._waiting, task)
            if self._in_turn is None or not self._is_watched:
                self._changed.notify()
        return task.outcome

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Each thread ends after its present task. Nothing waits for that."""
        with self._changed:
            self._is_ending = True
            self._changed.notify_all()

    def _serve(self) -> None:
        task = None
        while task := self._task_after(task):
            try:
                task.outcome.set_result(task.work())
            except BaseException as error:
                task.outcome.set_exception(error)

    def _task_after(self, finished: _Task | None) -> _Task | None:
        """A thread that finishes in time goes on to the next task, which spares waking another."""
        with self._changed:
            if self._in_turn is finished:
                self._in_turn, self._turn_ends = None, 0.0
            while not self._is_ending:
                left = self._turn_ends - time.monotonic()
                if self._waiting and left <= 0:
                    return self._begin_turn()
                if self._waiting and not self._is_watched:
                    self._is_watched = True
                    self._changed.wait(left)
                    self._is_watched = False
                else:
                    self._changed.wait()
            return None

    def _begin_turn(self) -> _Task:
        self._in_turn = heapq.heappop(self._waiting)
        self._turn_ends = time.monotonic() + self._seconds
        if self._waiting and not self._is_watched:
            self._changed.notify()
        return self._in_turn
