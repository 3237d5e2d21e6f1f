"""Owners who keep changing an answer, and who try again when a save fails, as their page does."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from allocation.benchmark.load.owners import FAILURES, save_answer, start_survey
from allocation.benchmark.site.visitor import Visitor
from surveys.access.links import link_path
from tests.support.waiting import wait_until

RETRY_SECONDS = 0.1
CLOSED = "status 409"


class BusyOwner:
    def __init__(self, site_url, owner):
        self.owner, self.acknowledged, self.failures = owner, [], []
        self._visitor = Visitor(site_url)
        self._question = start_survey(self._visitor, link_path(owner)).path
        self.characteristic = self._question.split("/")[-2]
        self._next_percent = 1

    def keep_answering(self, enough, abandon):
        """`enough` stops her after a save that was acknowledged, and so does the close."""
        with self._visitor:
            while not abandon.is_set() and CLOSED not in self.failures:
                if self._save() and enough.is_set():
                    return

    def _save(self):
        try:
            save_answer(self._visitor, self._question, self._next_percent)
        except FAILURES as failure:
            self.failures.append(str(failure))
            time.sleep(RETRY_SECONDS)
            return False
        self.acknowledged.append(self._next_percent)
        self._next_percent = self._next_percent % 20 + 1
        return True


@contextmanager
def crowd_answering(stack, project):
    crowd = [BusyOwner(stack.url, owner) for owner in project.owners.all()]
    enough, abandon = threading.Event(), threading.Event()
    with ThreadPoolExecutor(len(crowd)) as threads:
        sittings = [threads.submit(each.keep_answering, enough, abandon) for each in crowd]
        try:
            wait_for_more_saves(crowd)
            yield crowd
            enough.set()
            for sitting in sittings:
                sitting.result(timeout=120)
        finally:
            abandon.set()


def wait_for_more_saves(crowd):
    before = {each: len(each.acknowledged) for each in crowd}
    wait_until(lambda: all(len(each.acknowledged) >= before[each] + 3 for each in crowd))


def assert_stored_as_acknowledged(crowd):
    """None is lost, and one that was sent again is not doubled."""
    for each in crowd:
        history = each.owner.answers.order_by("pk").values_list("theta", flat=True)
        assert list(history) == pytest.approx(each.acknowledged)
