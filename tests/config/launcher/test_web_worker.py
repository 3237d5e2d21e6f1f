import socket
from types import SimpleNamespace

from config.launcher import web_worker


def test_a_form_passes_recent_pages_in_the_queue_but_not_old_ones(monkeypatch):
    clock, places = SimpleNamespace(now=0), {}
    monkeypatch.setattr(web_worker, "time", SimpleNamespace(monotonic=lambda: clock.now))
    for line, clock.now in {b"GET /old": 1, b"GET /recent": 9.99, b"POST /save": 10}.items():
        browser, server = socket.socketpair()
        with browser, server:
            browser.sendall(line)
            places[line] = web_worker.place_in_queue(SimpleNamespace(sock=server))
            assert server.recv(100) == line
    assert sorted(places, key=places.get) == [b"GET /old", b"POST /save", b"GET /recent"]
