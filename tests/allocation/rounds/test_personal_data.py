"""An export is no way round the seal on an open round's lists."""

from allocation.rounds import lifecycle
from tests.allocation.rounds import steps
from tests.api.client import Api


def test_an_export_waits_for_the_round_in_which_she_has_listed(round, link_of, manager, admin):
    link, choice = link_of("O1"), next(iter(round.pricing.prices))
    api, address = Api(admin, round.project), f"owners/{link.owner_id}/personal-data.json"
    steps.listed(link, choice)
    assert "once their round has closed" in api.get(address, expect=409)["message"]
    lifecycle.close_round(round, manager)
    assert api.get(address)["shortlists"][0]["choices"] == [choice]
