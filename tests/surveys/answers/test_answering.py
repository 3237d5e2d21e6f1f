"""Saves that race the close, and each other, on real connections."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from projects.refusal import Refusal
from surveys.access.links import live_link
from surveys.answers.answering import finish, save_answer
from surveys.lifecycle import close_survey, open_survey
from surveys.models import Answer, Link, Message
from tests.factories import make_project

pytestmark = pytest.mark.django_db(transaction=True)


def together(*steps):
    barrier = Barrier(len(steps))

    def run(step):
        try:
            barrier.wait()
            return step()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(steps)) as pool:
        return list(pool.map(run, steps))


def own_copy(owner):
    return Link.objects.select_related("owner__project").get(pk=live_link(owner).pk)


def test_an_answer_racing_the_close_is_counted_or_refused(manager):
    project = make_project(manager, owners=6)
    open_survey(project, manager)
    links = [own_copy(owner) for owner in project.owners.all()]
    for link in links:
        save_answer(link, "balcony", 0, None)

    def keep_answering(link):
        for theta in range(1, 60):
            try:
                save_answer(link, "balcony", theta, None)
            except Refusal:
                return theta - 1
        return theta

    steps = [lambda link=link: keep_answering(link) for link in links]
    *acknowledged, _ = together(*steps, lambda: close_survey(project, manager))
    stored = project.valuations.order_by("owner_key")
    assert [valuation.raw["balcony"] for valuation in stored] == acknowledged


def test_two_taps_at_once_make_one_answer_and_one_receipt(owner):
    links = [own_copy(owner) for _ in range(3)]
    for key in ("balcony", "parking", "high_floor"):
        together(*(lambda x=link, key=key: save_answer(x, key, 5, True) for link in links))
    together(*(lambda link=link: finish(link) for link in links))
    assert Answer.objects.count() == 3 and Message.objects.count() == 1
