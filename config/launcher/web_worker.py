"""A process of the web server, made to keep its pace when many owners answer at once."""

import selectors
import socket
import time
from functools import partial
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

from config.launcher.turns import Turns

# Several times what a page of the survey takes. A slower request goes on beside the next ones.
TURN_SECONDS = 0.04
HESITATION_SECONDS_A_CONNECTION, LONGEST_HESITATION_SECONDS = 0.00025, 0.01
# When requests queue, a form passes the pages that came this long before it, and no older ones.
# A page can be asked for again, but an answer is not safe until it is saved.
HEAD_START_SECONDS = 2
LONGEST_SILENCE_SECONDS = 7


class WebWorker(ThreadWorker):
    def get_thread_pool(self) -> Turns:
        return Turns(self.cfg.threads, TURN_SECONDS, place_in_queue)

    def accept(self, listener: Any) -> None:
        """A browser stays with the process that takes it, so let the least busy be quickest."""
        time.sleep(min(self.nr_conns * HESITATION_SECONDS_A_CONNECTION, LONGEST_HESITATION_SECONDS))
        super().accept(listener)

    def enqueue_req(self, conn: Any) -> None:
        """Browsers open spare connections, so a new one gets no thread until it speaks."""
        if conn.data_ready:
            super().enqueue_req(conn)
            return
        conn.timeout = time.monotonic() + LONGEST_SILENCE_SECONDS
        self.pending_conns.append(conn)
        on_speaking = partial(self.on_pending_socket_readable, conn)
        self.poller.register(conn.sock, selectors.EVENT_READ, on_speaking)


def place_in_queue(conn: Any) -> float:
    return time.monotonic() - HEAD_START_SECONDS * _sends_a_form(conn.sock)


def _sends_a_form(client: socket.socket) -> bool:
    try:
        return client.recv(4, socket.MSG_PEEK | socket.MSG_DONTWAIT) == b"POST"
    except OSError:
        return False
