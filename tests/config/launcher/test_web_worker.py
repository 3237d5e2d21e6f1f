import socket
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from types import SimpleNamespace
from unittest import mock

import pytest
from gunicorn.workers.gthread import ThreadWorker

from config.launcher import web_worker
from config.launcher.web_worker import Turns, WebWorker

NEVER = 3600


def pass_through(turns):
    with turns.take():
        return True


def test_a_request_waits_for_the_one_before_it_even_if_that_fails():
    turns = Turns(NEVER)
    with ThreadPoolExecutor(1) as thread:
        with pytest.raises(ZeroDivisionError), turns.take():
            following = thread.submit(pass_through, turns)
            assert wait([following], timeout=0.1).not_done
            raise ZeroDivisionError
        assert following.result(timeout=60)


def test_slow_requests_go_on_side_by_side():
    turns, all_inside = Turns(0.01), threading.Barrier(3)

    def stay(_number):
        with turns.take():
            return all_inside.wait(timeout=60)

    with ThreadPoolExecutor(3) as threads:
        assert sorted(threads.map(stay, range(3))) == [0, 1, 2]


def test_a_form_passes_recent_pages_in_the_queue_but_not_old_ones(monkeypatch):
    clock, served = SimpleNamespace(now=0), []
    monkeypatch.setattr(web_worker, "time", SimpleNamespace(monotonic=lambda: clock.now))
    monkeypatch.setattr(ThreadWorker, "init_process", lambda self: None)
    monkeypatch.setattr(ThreadWorker, "finish_request", lambda self, conn, fs: None)
    monkeypatch.setattr(ThreadWorker, "enqueue_req", lambda self, conn: served.append(conn.line))
    worker = WebWorker.__new__(WebWorker)
    worker.cfg = SimpleNamespace(threads=1)
    worker.init_process()

    arrivals = {b"GET /under-way": 0, b"GET /old": 1, b"GET /recent": 9.99, b"POST /save": 10}
    for line, clock.now in arrivals.items():
        browser, server = socket.socketpair()
        with browser, server:
            browser.sendall(line)
            worker.enqueue_req(mock.Mock(sock=server, line=line))
            assert server.recv(100) == line
    for _ in arrivals:
        worker.finish_request(None, None)
    assert served == [b"GET /under-way", b"GET /old", b"POST /save", b"GET /recent"]
