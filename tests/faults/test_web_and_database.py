"""The web server killed, or the database out of reach, in the middle of work."""

import socket
from contextlib import ExitStack
from urllib.parse import urlsplit

import requests
from django.utils import timezone

from surveys.access.links import link_path
from tests.faults import runs
from tests.faults.crowd import assert_stored_as_acknowledged, crowd_answering, wait_for_more_saves
from tests.support.waiting import wait_until


def test_no_answer_is_lost_when_the_web_server_is_killed(stack, manager):
    with crowd_answering(stack, runs.open_project(manager)) as crowd:
        stack.web.kill()
        wait_until(lambda: all(each.failures for each in crowd))
        stack.web.start()
        wait_for_more_saves(crowd)
    assert_stored_as_acknowledged(crowd)


def test_no_answer_is_lost_when_the_database_connection_is_cut(stack, manager, wire):
    project = runs.open_project(manager)
    with crowd_answering(stack, project) as crowd:
        for _ in range(3):
            before = {each: len(each.failures) for each in crowd}
            wire.cut()
            wait_until(lambda seen=before: all(len(each.failures) > seen[each] for each in crowd))
            page = requests.get(stack.url + link_path(project.owners.first()), timeout=60)
            assert page.status_code == 503
            assert "What you saved before is safe" in page.text
            wire.mend()
            wait_for_more_saves(crowd)
    assert {failure for each in crowd for failure in each.failures} == {"status 503"}
    assert_stored_as_acknowledged(crowd)


def test_nobody_notices_a_cut_that_was_mended_before_she_came(stack, manager, wire):
    url = stack.url + link_path(runs.open_project(manager).owners.first())
    assert {requests.get(url, timeout=60).status_code for _ in range(30)} == {200}
    wire.cut()
    wait_until(lambda: not wire.open_connections)
    wire.mend()
    assert {requests.get(url, timeout=60).status_code for _ in range(30)} == {200}


def test_connections_that_say_nothing_keep_no_page_waiting(stack):
    site = urlsplit(stack.url)
    with ExitStack() as closing:
        silent = [
            closing.enter_context(socket.create_connection((site.hostname, site.port), 60))
            for _ in range(100)
        ]
        assert requests.get(stack.url, timeout=60).status_code == 200
        # Had the page waited for them, the server would have given up on the first by now.
        silent[0].sendall(b"GET /static/logo.svg HTTP/1.0\r\n\r\n")
        assert b" 200 " in silent[0].recv(20)


def test_a_run_outlives_a_cut_that_is_longer_than_its_lease(manager, browser_of, wire):
    run = runs.launch(browser_of(manager), runs.closed_project(manager, runs.SLOW), search="on")
    runs.wait_for(run, status="running")
    wire.cut()
    wait_until(lambda: runs.now(run).lease_ends_at < timezone.now())
    assert runs.now(run).is_unfinished
    wire.mend()
    runs.assert_finishes_once(run)
