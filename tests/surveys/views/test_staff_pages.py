import re
from datetime import UTC, datetime, timedelta

import pytest
import segno
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from projects.history import audit
from projects.models import Contact
from surveys.access.links import live_link
from surveys.lifecycle import close_survey, open_survey
from surveys.mail.invitations import invite
from surveys.models import Answer
from tests.factories import make_project
from tests.support.noise import without_noise
from tests.surveys.owners import Device, page_name, started


def url(name, *objects):
    return reverse(f"surveys:{name}", args=[getattr(each, "pk", each) for each in objects])


def test_opening_and_closing_ask_first(as_manager, project, settings):
    settings.TIME_ZONE = "Asia/Tokyo"
    year = timezone.now().year + 1
    assert as_manager.get(url("open", project)).status_code == 200
    for junk in ("soon", "9999-12-31T23:59", "0001-01-01T00:00"):
        assert as_manager.post(url("open", project), {"closes_at": junk}).status_code == 200
    project.refresh_from_db()
    assert project.is_draft
    as_manager.post(url("open", project), {"closes_at": f"{year}-03-01T18:00"})
    assert "4 owners have not finished" in as_manager.get(url("close", project)).text
    project.refresh_from_db()
    assert project.is_open and project.closes_at == datetime(year, 3, 1, 9, tzinfo=UTC)
    later = (timezone.now() + timedelta(days=9)).strftime("%Y-%m-%dT%H:%M")
    assert as_manager.post(url("closing_date", project), {"closes_at": later}).status_code == 302
    as_manager.post(url("close", project))
    project.refresh_from_db()
    assert project.has_closed
    as_manager.post(url("reopen", project), {"reason": "Closed by mistake"})
    project.refresh_from_db()
    assert project.is_open and project.closes_at is None


def test_the_preview_works_in_a_draft_and_saves_nothing(as_manager, project):
    logged = audit.entries(project).count()
    assert "Question 1 of 3" in as_manager.post(url("preview", project), follow=True).text
    for key in ("balcony", "parking", "high_floor"):
        as_manager.post(url("preview_question", project, key), {"price": "1.05m", "has": "no"})
    page = as_manager.post(url("preview_summary", project), follow=True).text
    assert "Thank you" in page and "1,102,500" in page and "nothing is saved" in page
    assert not Answer.objects.exists() and audit.entries(project).count() == logged


def test_the_list_says_who_has_answered_and_never_what(as_manager, opened, device, neighbour):
    device.finish("1,073,100")
    started(neighbour).post("help/")
    Contact.objects.filter(owner__key="O4").delete()

    def listed(**query):
        page = as_manager.get(url("responses", opened), query)
        return [row["owner"].key for row in page.context["rows"]]

    assert listed(show="finished") == ["O1"]
    assert listed(show="unfinished") == ["O2", "O3", "O4"]
    assert listed(show="not_started", q="o3@") == ["O3"]
    assert listed(show="no_email") == ["O4"] and listed(show="asked_for_help") == ["O2"]
    assert listed(show="junk", q="\x00", page="nan") == ["O1", "O2", "O3", "O4"]
    for address in (url("responses", opened), url("response", opened, device.owner)):
        page = as_manager.get(address).text
        assert live_link(device.owner).url in page and "For Household 1" in page
        assert not re.search(r"73,100|7\.31", without_noise(page))


@pytest.mark.parametrize("name", ["responses", "letters", "give_codes"])
def test_queries_do_not_grow_with_the_project(as_admin, manager, name):
    counts = []
    for size in (2, 8):
        project = make_project(manager, owners=size)
        open_survey(project, manager)
        invite(project, manager)
        close_survey(project, manager)
        with CaptureQueriesContext(connection) as queries:
            assert as_admin.get(url(name, project)).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_letter_has_her_link_as_a_qr_code_in_her_language(as_manager, opened, owner):
    opened.owners.filter(key="O1").update(language="he")
    page = as_manager.get(url("letter", opened, owner))
    (letter,) = page.context["letters"]
    expected = segno.make(live_link(owner).url, error="m")
    assert letter.qr_code == expected.svg_data_uri(scale=5, light="#fff")
    assert 'lang="he" dir="rtl">\n  <h2>' in page.text and '<html lang="en"' in page.text
    assert audit.entries(opened).get(action="letters.printed").details == {"owners": ["O1"]}


def test_an_admins_code_is_shown_on_a_letter_once(as_manager, as_admin, opened, manager, owner):
    close_survey(opened, manager)
    for address in (url("reset", opened, owner), url("give_codes", opened)):
        assert as_manager.get(address).status_code == as_manager.post(address).status_code == 403
    code = as_admin.post(url("reset", opened, owner)).context["letters"][0].code
    assert page_name(Device(owner).give_code(code)) == "summary"
    assert "given-code" not in as_admin.get(url("letter", opened, owner)).text
    assert as_admin.post(url("give_codes", opened)).text.count("given-code") == 3


def test_answers_are_for_admins_after_the_close_and_the_look_is_logged(
    as_manager, as_admin, opened, manager, owner, device
):
    device.answer("balcony", "1,020,000")
    device.answer("balcony", "1,073,100")
    address = url("owner_answers", opened, owner)
    assert as_admin.get(address).status_code == 403
    close_survey(opened, manager)
    assert as_manager.get(address).status_code == 403
    page = as_admin.get(address).text
    assert "+7.31%" in page and "20,000" in page and "Filled in" in page
    assert audit.entries(opened).get(action="answers.viewed").details == {"owner": "O1"}


@pytest.mark.parametrize("name", ["response", "letter", "reset", "type_in", "owner_answers"])
def test_an_owner_is_reached_only_through_her_own_project(as_admin, manager, owner, name):
    other = make_project(manager)
    open_survey(other, manager)
    close_survey(other, manager)
    assert as_admin.get(url(name, other, owner)).status_code == 404
    assert as_admin.get(url(name, other, 10**30)).status_code == 404
