"""A process of the web server, made to keep its pace when many owners answer at once."""

import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

# Several times what a page of the survey takes. A slower request goes on beside the next ones.
TURN_SECONDS = 0.04
HESITATION_SECONDS_A_CONNECTION, LONGEST_HESITATION_SECONDS = 0.00025, 0.01
# When requests queue, a form passes the pages that came this long before it, and no older ones.
# A page can be asked for again, but an answer is not safe until it is saved.
HEAD_START_SECONDS = 0.5


class Turns:
    """Lets threads start one by one: each when the last has finished, or has had its time.

    Threads that run side by side only share Python's one lock. The thread that holds the
    database's lock then queues for Python's after every statement, and all other writers wait.
    """

    def __init__(self, seconds: float) -> None:
        self._seconds, self._next_in_line = seconds, threading.Lock()
        self._finished, self._ends = threading.Event(), 0.0

    @contextmanager
    def take(self) -> Iterator[None]:
        with self._next_in_line:
            self._finished.wait(self._ends - time.monotonic())
            self._finished = finished = threading.Event()
            self._ends = time.monotonic() + self._seconds
        try:
            yield
        finally:
            finished.set()


class WebWorker(ThreadWorker):
    def init_process(self) -> None:
        self._turns = Turns(TURN_SECONDS)
        self._waiting: dict[Any, float] = {}
        self._free_threads = self.cfg.threads
        super().init_process()

    def accept(self, listener: Any) -> None:
        """A browser stays with the process that takes it, so let the least busy be quickest."""
        time.sleep(min(self.nr_conns * HESITATION_SECONDS_A_CONNECTION, LONGEST_HESITATION_SECONDS))
        super().accept(listener)

    def enqueue_req(self, conn: Any) -> None:
        self._waiting[conn] = time.monotonic() - HEAD_START_SECONDS * _sends_a_form(conn.sock)
        self._hand_out()

    def finish_request(self, conn: Any, fs: Any) -> None:
        self._free_threads += 1
        super().finish_request(conn, fs)
        self._hand_out()

    def handle_request(self, req: Any, conn: Any) -> bool:
        with self._turns.take():
            return super().handle_request(req, conn)

    def _hand_out(self) -> None:
        while self._waiting and self._free_threads:
            first = min(self._waiting, key=self._waiting.__getitem__)
            del self._waiting[first]
            self._free_threads -= 1
            super().enqueue_req(first)


def _sends_a_form(client: socket.socket) -> bool:
    try:
        return client.recv(4, socket.MSG_PEEK | socket.MSG_DONTWAIT) == b"POST"
    except OSError:
        return False
