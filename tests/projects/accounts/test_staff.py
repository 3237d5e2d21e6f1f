from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Barrier

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import call_command
from django.db import connection
from django.test import Client

from projects.accounts import api_tokens, links, passwords, staff
from projects.accounts.models import PasswordMail, User
from projects.history import audit
from projects.refusal import Refusal
from tests.factories import make_user
from tests.projects.accounts.conftest import choose_password, is_signed_in, logged_actions, sign_in

INVITATION = {"email": "New@example.org", "name": "", "role": "manager"}


def test_without_smtp_the_admin_gets_the_link_to_pass_on(as_admin, client):
    reply = as_admin.post("/staff/invite/", INVITATION)
    assert "Nothing was sent" in reply.text
    choose_password(client, reply.context["link"])
    assert "new@example.org" in client.get("/account/").text
    assert logged_actions() == ["account.invited", "password.set", "account.signed_in"]


def test_with_smtp_the_admin_never_sees_the_link(as_admin, settings):
    settings.MAIL_IS_SENT = True
    reply = as_admin.post("/staff/invite/", INVITATION, follow=True)
    assert "/password/set/" not in reply.text
    assert PasswordMail.objects.get().user.email == "new@example.org"


def test_a_new_invitation_ends_the_earlier_one(admin, client):
    user, first = staff.invite(admin, "new@example.org", "manager")
    second = passwords.issue_link(admin, user)
    assert [client.get(link).status_code for link in (first, second)] == [404, 200]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"email": "ADMIN@example.org"}, "already exists"),
        ({"email": "no address"}, "E-mail"),
        ({"role": "owner"}, "Role"),
        ({"name": "a\0b"}, "Name"),
        ({"name": "x" * 201}, "Name"),
    ],
)
def test_a_bad_invitation_names_its_cause(admin, fields, cause):
    with pytest.raises(Refusal, match=cause):
        staff.invite(admin, **INVITATION | fields)
    assert User.objects.count() == 1


@pytest.mark.parametrize("step", ["role", "deactivate", "reactivate", "link", "two-step/off"])
def test_a_manager_manages_no_accounts(as_manager, manager, admin, step):
    for user in (manager, admin):
        assert as_manager.post(f"/staff/{user.pk}/{step}/", {"role": "admin"}).status_code == 403
    with pytest.raises(PermissionDenied):
        staff.change_role(manager, manager, "admin")
    assert logged_actions() == []


def test_a_new_role_holds_at_once(as_admin, as_manager, manager):
    assert as_manager.get("/staff/").status_code == 403
    as_admin.post(f"/staff/{manager.pk}/role/", {"role": "admin"})
    assert as_manager.get("/staff/").status_code == 200
    assert audit.entries(None).get().details == {"account": manager.pk, "role": "admin"}


def test_deactivation_ends_sessions_links_and_tokens_for_good(admin, manager, as_manager, client):
    link, (_, secret) = links.password_link(manager), api_tokens.create_token(manager, "Script")
    staff.deactivate(admin, manager)
    assert sign_in(client).status_code == 200
    staff.reactivate(admin, manager)
    assert not is_signed_in(as_manager)
    assert client.get(link).status_code == 404
    assert api_tokens.use_token(secret) is None
    assert sign_in(client).status_code == 302


@pytest.mark.parametrize("step", ["role", "deactivate"])
def test_the_last_admin_who_can_sign_in_stays(as_admin, admin, step):
    staff.invite(admin, "has-not-joined@example.org", "admin")
    reply = as_admin.post(f"/staff/{admin.pk}/{step}/", {"role": "manager"}, follow=True)
    assert "the only admin" in reply.text
    admin.refresh_from_db()
    assert admin.is_admin
    assert admin.is_active


def test_two_admins_cannot_remove_each_other_at_once(transactional_db):
    pair = [make_user(f"admin{i}@example.org", "admin") for i in range(2)]
    together = Barrier(2)

    def remove(actor, other):
        together.wait()
        with suppress(PermissionDenied):
            staff.deactivate(actor, User.objects.get(pk=other.pk))
        connection.close()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(remove, pair, reversed(pair)))
    assert User.objects.filter(is_active=True).count() == 1


def test_the_list_takes_as_many_queries_for_any_staff(as_admin, django_assert_num_queries):
    for i in range(10):
        passwords.request_reset(make_user(f"m{i}@example.org").email)
    with django_assert_num_queries(4):
        assert "m9@example.org" in as_admin.get("/staff/").text


def test_the_first_admins_link_works_only_while_there_is_no_admin(client, db):
    link = links.first_admin_link()
    assert client.get(link[:-2] + "/").status_code == 404
    choose_password(client, link, email="First@example.org")
    assert client.get("/staff/").status_code == 200
    assert choose_password(Client(), link, email="second@example.org").status_code == 404
    assert links.first_admin_link() is None


def test_createsuperuser_makes_an_admin(db):
    call_command("createsuperuser", "--no-input", email="First@example.org", verbosity=0)
    assert User.objects.get(email="first@example.org").is_admin
    assert logged_actions() == ["account.created"]
