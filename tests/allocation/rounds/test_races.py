"""Saving a list against closing its round. Only PostgreSQL lets both be under way at once."""

from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from django.db import connection, transaction

from allocation.models import Round
from allocation.rounds import lifecycle
from allocation.rounds.counting import inputs_with_rounds
from projects.refusal import Refusal
from tests.allocation.rounds import steps

pytestmark = pytest.mark.django_db(transaction=True)
# Nothing fails if the second takes longer to reach the lock; the race is only less close.
GATHERING_SECONDS = 0.4


def overtaking(first, second):
    """Start `second` while `first` has done its work but not yet committed it."""

    def on_its_own_connection():
        try:
            second()
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as thread:
        with transaction.atomic():
            first()
            waiting = thread.submit(on_its_own_connection)
            assert not wait([waiting], GATHERING_SECONDS).done
        waiting.result()


def test_a_list_that_was_saved_first_is_in_the_next_prices(round, tower, manager, link_of):
    link, key = link_of("O2"), next(iter(round.pricing.prices))
    overtaking(
        lambda: steps.listed(link, key),
        lambda: lifecycle.close_round(Round.objects.get(), manager),
    )
    assert f'"shortlists":{{"O2":["{key}"]}}' in tower.pricings.first().inputs_json


def test_an_owner_who_comes_second_is_told(round, tower, manager, link_of):
    link, key = link_of("O2"), next(iter(round.pricing.prices))
    with pytest.raises(Refusal, match="The round has closed, so this was not saved"):
        overtaking(lambda: lifecycle.close_round(round, manager), lambda: steps.listed(link, key))
    assert not inputs_with_rounds(tower).rounds[0].shortlists
