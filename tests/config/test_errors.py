import pytest
from django.db import connection
from django.test import Client

from config.launcher.ports import free_port
from projects.accounts import second_factor


def test_an_unknown_page_offers_a_stranger_no_staff_menu(client, as_manager):
    stranger, colleague = client.get("/nowhere/"), as_manager.get("/nowhere/")
    assert stranger.status_code == colleague.status_code == 404
    assert "There is no such page" in stranger.text
    assert ["My account" in reply.text for reply in (stranger, colleague)] == [False, True]


def test_a_refusal_gives_its_reason(as_manager):
    assert "Only an admin can do this." in as_manager.get("/staff/").text


def test_a_form_without_its_token_is_refused(db):
    reply = Client(enforce_csrf_checks=True).post("/login/")
    assert (reply.status_code, "needs reloading" in reply.text) == (403, True)


def test_an_unknown_host_is_refused(client):
    reply = client.get("/login/", HTTP_HOST="elsewhere.example.org")
    assert (reply.status_code, "could not be understood" in reply.text) == (400, True)


@pytest.mark.parametrize(("megabytes", "status"), [(45, 200), (65, 413)])
def test_an_outsize_request_is_refused_unread(client, db, megabytes, status):
    assert client.get("/login/", CONTENT_LENGTH=megabytes * 2**20).status_code == status


def test_under_another_server_a_body_of_unknown_length_is_not_taken_for_empty(client):
    reply = client.generic("PATCH", "/api/v1/projects/1/rules/", HTTP_TRANSFER_ENCODING="chunked")
    assert (reply.status_code, reply.json()["error"]["code"]) == (411, "length_required")


def test_a_fault_shows_nothing_of_itself(as_manager, monkeypatch):
    monkeypatch.setattr(second_factor, "is_on", lambda user: 1 / 0)
    as_manager.raise_request_exception = False
    reply = as_manager.get("/account/")
    assert (reply.status_code, "on our side" in reply.text) == (500, True)
    assert "Division" not in reply.text


def test_while_the_database_is_away_pages_say_so(transactional_db, as_manager):
    as_manager.raise_request_exception = False
    with pytest.MonkeyPatch.context() as patch:
        connection.close()
        patch.setitem(connection.settings_dict, "NAME", "/absent/database")
        patch.setitem(connection.settings_dict, "HOST", "127.0.0.1")
        patch.setitem(connection.settings_dict, "PORT", free_port())
        reply = as_manager.get("/account/")
        kept, secret = (
            as_manager.post("/account/", body, content_type="application/x-www-form-urlencoded")
            for body in ("name=%22Dana%22", "name=Dana&old_password=hunter2")
        )
    assert 'name="name" value="&quot;Dana&quot;"' in kept.text and "hunter2" not in secret.text
    assert (reply.status_code, reply["Retry-After"]) == (503, "10")
    assert "unavailable for a moment" in reply.text
    assert as_manager.get("/account/").status_code == 200
