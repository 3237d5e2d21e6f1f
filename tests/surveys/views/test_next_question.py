"""The question that comes in a save's reply, and the blank form that all owners share."""

import re

from surveys.access.links import link_path
from tests.surveys.owners import started

ANSWER = {"direction": "more", "amount": "50000", "has": "no"}


def main_of(html):
    inside = re.search(r"<main.*?>(.*)</main>", html, re.DOTALL)[1]
    return re.sub(r'csrfmiddlewaretoken" value="\w+', "", inside).split()


def save(device, key, **more):
    path = f"{device.path}question/{key}/"
    return device.client.post(path, ANSWER | more, headers={"Accept": "application/json"}).json()


def test_it_is_the_page_that_she_would_have_fetched(device):
    assert save(device, "parking", amount="70000").keys() == {"next"}
    for key in ("balcony", "parking", "high_floor"):
        reply = save(device, key, with_page="yes")
        assert main_of(reply["page"]) == main_of(device.client.get(reply["next"]).text)
    assert "Check your answers" in reply["page"]


def test_a_blank_form_follows_the_language_and_the_rules_and_holds_nothing_of_another(
    device, opened, owner, neighbour
):
    def her_page():
        return other.get("question/balcony/").text

    other = started(neighbour)
    device.get("question/balcony/")
    save(device, "balcony", amount="73000")
    assert "73,000" in device.get("question/balcony/").text
    assert "73,000" not in her_page() and link_path(owner) not in her_page()
    opened.announced_rules |= {"reference_price": 2_345_000}
    opened.save()
    assert "2,345,000" in her_page() and "Save and continue" in her_page()
    opened.owners.update(language="he")
    assert "Save and continue" not in her_page()
