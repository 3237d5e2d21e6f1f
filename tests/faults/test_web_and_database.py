"""The web server killed, or the database out of reach, in the middle of work."""

import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import requests
from django.db import OperationalError, connection, transaction
from django.utils import timezone

from allocation.benchmark.load.owners import save_answer, start_survey
from allocation.benchmark.site.visitor import Visitor
from config.backends import postgresql_watchdog as watchdog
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


def test_a_frozen_database_gives_503_and_keeps_her_answer_for_another_try(stack, manager, wire):
    owner = runs.open_project(manager).owners.first()
    with Visitor(stack.url) as phone:
        question = stack.url + start_survey(phone, link_path(owner)).path

    def post(fields):
        return requests.post(question, fields, cookies=phone.cookies, timeout=20)

    answer = {"price": "1050000", "has": "no", "csrfmiddlewaretoken": phone.cookies["csrftoken"]}
    wire.freeze()
    with ThreadPoolExecutor(40) as crowd:
        replies = list(crowd.map(post, [answer] * 40))
    assert {reply.status_code for reply in replies} == {503}
    wire.mend()
    kept = dict(re.findall(r'type="hidden" name="(\w+)" value="(\w*)"', replies[0].text))
    wait_until(lambda: post(kept).ok)
    assert owner.answers.get().theta == pytest.approx(5)


def test_a_long_wait_for_a_lock_is_not_taken_for_a_freeze(stack, manager, wire):
    owner = runs.open_project(manager).owners.first()
    with Visitor(stack.url) as phone, ThreadPoolExecutor() as threads:
        question = start_survey(phone, link_path(owner)).path
        with transaction.atomic():
            owner.lock()
            saving = threads.submit(save_answer, phone, question, 5)
            time.sleep(watchdog.LATE_SECONDS + watchdog.PROBE_SECONDS + 1)
        assert saving.result()


def test_one_dead_connection_is_given_up_although_the_server_answers(wire, monkeypatch):
    monkeypatch.setattr(watchdog, "LONGEST_WAIT_SECONDS", 0.5)
    relayed = connection.copy()
    relayed.settings_dict |= {"HOST": "127.0.0.1", "PORT": wire.server_address[1]}
    with closing(relayed), relayed.cursor() as cursor:
        watchdog.watch(relayed)
        wire.freeze(new_ones_too=False)
        with pytest.raises(OperationalError):
            cursor.execute("SELECT 1")


def test_a_run_outlives_a_cut_that_is_longer_than_its_lease(manager, browser_of, wire):
    run = runs.launch(browser_of(manager), runs.closed_project(manager, runs.SLOW), search="on")
    runs.wait_for(run, status="running")
    wire.cut()
    wait_until(lambda: runs.now(run).lease_ends_at < timezone.now())
    assert runs.now(run).is_unfinished
    wire.mend()
    runs.assert_finishes_once(run)
