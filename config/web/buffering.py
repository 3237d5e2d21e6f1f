"""Django behind an event loop, so that a slow client costs a connection and never a thread.

A request gets a thread only once all of it has arrived, and gives it back before its response
is sent. Both sides are public interfaces: ASGI towards the server, and WSGI towards Django.
Django's own ASGI handler would open a new database connection for every request.
"""

import asyncio
import sys
from collections.abc import AsyncIterator, Awaitable, Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, asynccontextmanager
from multiprocessing.sharedctypes import RawValue
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from wsgiref.types import WSGIApplication

from django.conf import settings

Event = Mapping[str, Any]
Receive = Callable[[], Awaitable[Event]]
Send = Callable[[Event], Awaitable[None]]

THREADS = 6
BYTES_IN_MEMORY = 2**18
# Requests start one after another, in order of arrival. Side by side they would only share
# Python's one lock, and hold the database's for longer. A slow one lets the next start beside it.
ALONE_SECONDS = 0.04
# A connection stays with the process that took it. So a process whose queue is this much longer
# than the others' ends the connection after its reply, and the client's next may land elsewhere.
EXCESS_REQUESTS = 2


class BufferedSite:
    def __init__(self, site: WSGIApplication) -> None:
        self._site = site
        self._threads = ThreadPoolExecutor(THREADS)
        self._starting = asyncio.Lock()
        self._queued = 0
        # A moving average, in memory that the processes share once the server has forked.
        self._usual_queue = RawValue("d")

    async def __call__(self, scope: Event, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return
        environ = _environ(scope)
        with ExitStack() as cleanup:
            body = cleanup.enter_context(SpooledTemporaryFile(BYTES_IN_MEMORY))
            if not await _read_whole(receive, body, environ):
                return
            async with self._turn():
                work = self._threads.submit(self._respond, environ)
                # The thread goes on if the client leaves, and needs the body until it ends.
                cleanup.pop_all()
                work.add_done_callback(lambda _work: body.close())
                await asyncio.wait([reply := asyncio.wrap_future(work)], timeout=ALONE_SECONDS)
        start, content = await reply
        self._usual_queue.value += (self._queued - self._usual_queue.value) / 16
        if self._queued > self._usual_queue.value + EXCESS_REQUESTS:
            start["headers"].append((b"connection", b"close"))
        await send(start)
        await send({"type": "http.response.body", "body": content})

    @asynccontextmanager
    async def _turn(self) -> AsyncIterator[None]:
        self._queued += 1
        try:
            async with self._starting:
                yield
        finally:
            self._queued -= 1

    def _respond(self, environ: dict[str, Any]) -> tuple[dict[str, Any], bytes]:
        start: dict[str, Any] = {"type": "http.response.start"}
        written: list[bytes] = []

        def start_response(
            status: str, headers: list[tuple[str, str]], exc_info: Any = None
        ) -> Any:
            start["status"] = int(status[:3])
            start["headers"] = [
                (name.encode("latin-1"), value.strip().encode("latin-1")) for name, value in headers
            ]
            return written.append

        parts = self._site(environ, start_response)
        try:
            written.extend(parts)
        finally:
            if hasattr(parts, "close"):
                parts.close()
        return start, b"".join(written)


async def _read_whole(receive: Receive, body: IO[bytes], environ: dict[str, Any]) -> bool:
    """False if the client left first. A body that is too large is left for the site to refuse."""
    size, is_whole = int(environ.get("CONTENT_LENGTH", 0)), False
    while not is_whole and size <= settings.LARGEST_REQUEST_BYTES:
        event = await receive()
        if event["type"] == "http.disconnect":
            return False
        body.write(event.get("body", b""))
        size, is_whole = max(size, body.tell()), not event.get("more_body")
    if is_whole and body.tell() < size:
        return False
    body.seek(0)
    # A body that came in chunks now has a length, without which Django would take it for empty.
    environ.pop("HTTP_TRANSFER_ENCODING", None)
    environ.update({"CONTENT_LENGTH": str(size), "wsgi.input": body})
    return True


def _environ(scope: Event) -> dict[str, Any]:
    host, port = scope["server"]
    environ = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": scope["path"].encode().decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": host,
        "SERVER_PORT": str(port),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": scope["client"][0] if scope.get("client") else "",
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": True,
        "wsgi.run_once": False,
    }
    for name, value in scope["headers"]:
        # X_Forwarded_For would otherwise pass for the proxy's X-Forwarded-For.
        if b"_" in name:
            continue
        key, text = name.decode("latin-1").upper().replace("-", "_"), value.decode("latin-1")
        if key not in ("CONTENT_LENGTH", "CONTENT_TYPE"):
            key = f"HTTP_{key}"
            if key in environ:
                text = environ[key] + ("; " if key == "HTTP_COOKIE" else ",") + text
        environ[key] = text
    return environ
