"""The order in which requests start, and how connections spread over the processes."""

import asyncio
import copy
import threading

from config.web.buffering import BufferedSite


async def ask(server, path, headers=()):
    async def receive():
        return {"type": "http.request", "body": b""}

    async def send(event):
        sent.append(event)

    sent, scope = [], {"type": "http", "method": "GET", "path": path, "headers": headers}
    scope |= {"query_string": b"", "server": ("x", 80), "http_version": "1.1", "scheme": "http"}
    await server(scope, receive, send)
    return dict(sent[0]["headers"]), sent[1]["body"]


def echo(environ, start_response):
    start_response("200 OK", [])
    return [environ.get("HTTP_X_FORWARDED_FOR", "").encode()]


def test_a_slow_request_lets_later_ones_pass():
    later_came = threading.Event()

    def site(environ, start_response):
        if environ["PATH_INFO"] == "/slow":
            assert later_came.wait(60)
        later_came.set()
        return echo(environ, start_response)

    async def both():
        server = BufferedSite(site)
        return await asyncio.gather(ask(server, "/slow"), ask(server, "/quick"))

    assert len(asyncio.run(both())) == 2


def test_only_the_process_with_the_longer_queue_ends_connections():
    async def closed_by(server, count):
        replies = await asyncio.gather(*(ask(server, "/") for _ in range(count)))
        return sum(headers.get(b"connection") == b"close" for headers, _body in replies)

    async def both():
        busy = BufferedSite(echo)
        # As after a fork, they share only the average.
        quiet = copy.copy(busy)
        quiet._starting = asyncio.Lock()
        return await asyncio.gather(closed_by(busy, 20), closed_by(quiet, 3))

    by_busy, by_quiet = asyncio.run(both())
    assert by_busy > 0 and by_quiet == 0


def test_a_header_spelt_with_underscores_cannot_pose_as_the_proxys():
    headers = [(b"x-forwarded-for", b"192.0.2.1"), (b"x_forwarded_for", b"198.51.100.9")]
    assert asyncio.run(ask(BufferedSite(echo), "/", headers))[1] == b"192.0.2.1"
