"""Letters and chat texts say what is true of the round, as its e-mail does."""

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from allocation.rounds import lifecycle
from config.i18n import dates
from projects.models import Project
from surveys.access.letters import letter
from surveys.mail.composing import chat_text


def on_paper_and_by_chat(link):
    return " ".join(letter(link).paragraphs), chat_text(link)


def test_they_say_who_is_asking_and_until_when(tower, round, link_of):
    Project.objects.update(organiser="Made-up Builders", address="5 Sample Street", phone="*2700")
    tower.refresh_from_db()
    link = link_of("O6")
    for text in (*on_paper_and_by_chat(link), Client().get(link.path, follow=True).text):
        for fact in ("Builders", "5 Sample Street", "*2700", dates.moment(round.closes_at)):
            assert fact in text


def test_they_ask_for_no_list_between_rounds(round, link_of, manager):
    lifecycle.close_round(round, manager)
    for text in on_paper_and_by_chat(link_of("O6")):
        assert "No round is open" in text and "Put up to five" not in text


@pytest.mark.parametrize("page", ["survey/", "survey/letters/"])
def test_a_page_of_them_does_not_read_the_rounds_for_each_owner(tower, round, as_manager, page):
    with CaptureQueriesContext(connection) as queries:
        assert "The round closes on" in as_manager.get(tower.get_absolute_url() + page).text
    assert sum('FROM "allocation_round"' in query["sql"] for query in queries) < 4
