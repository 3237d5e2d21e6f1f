"""A wire to PostgreSQL that a test can cut or freeze, leaving its other users alone."""

import math
import select
import socket
import socketserver
import threading
import time
from contextlib import suppress
from urllib.parse import urlsplit

from config.launcher.ports import LOOPBACK

LOOK_SECONDS = 0.05


class Relay(socketserver.ThreadingTCPServer):
    request_queue_size = 64

    def __init__(self, host, port):
        super().__init__((LOOPBACK, 0), socketserver.BaseRequestHandler)
        self._host, self._port = host, port
        self._is_cut = False
        self._frozen_before = 0.0
        self.open_connections = set()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[LOOK_SECONDS]).start()
        return self

    def __exit__(self, *error):
        self.cut()
        self.shutdown()
        self.server_close()

    def in_place_of(self, database_url):
        parts = urlsplit(database_url)
        user, at, _server = parts.netloc.rpartition("@")
        return f"{parts.scheme}://{user}{at}{LOOPBACK}:{self.server_address[1]}{parts.path}"

    def cut(self):
        """Drop every connection, with whatever is on its way, and each new one."""
        self._is_cut = True

    def freeze(self, new_ones_too=True):
        """Keep the connections open, and pass nothing on."""
        self._frozen_before = math.inf if new_ones_too else time.monotonic()

    def mend(self):
        self._is_cut, self._frozen_before = False, 0.0

    def process_request_thread(self, client, address):
        self.open_connections.add(client)
        super().process_request_thread(client, address)
        self.open_connections.remove(client)

    def finish_request(self, client, address):
        if self._is_cut:
            return
        with suppress(OSError), self._connect() as server:
            other_end, opened_at = {client: server, server: client}, time.monotonic()
            while True:
                ready = select.select(list(other_end), [], [], LOOK_SECONDS)[0]
                if self._is_cut:
                    return
                if opened_at < self._frozen_before:
                    time.sleep(LOOK_SECONDS)
                    continue
                for end in ready:
                    if not (data := end.recv(65536)):
                        return
                    other_end[end].sendall(data)

    def _connect(self):
        if not self._host.startswith("/"):
            return socket.create_connection((self._host, self._port))
        server = socket.socket(socket.AF_UNIX)
        server.connect(f"{self._host}/.s.PGSQL.{self._port}")
        return server
