from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.utils import timezone

from tests.factories import PASSWORD
from tests.projects.accounts.conftest import NEW_PASSWORD, is_signed_in, logged_actions, sign_in


def guess_five_times(client, email="manager@example.org", **extra):
    return [sign_in(client, email, f"guess {i}", **extra).status_code for i in range(5)]


def test_the_address_may_be_typed_in_any_case(client, manager):
    assert sign_in(client, " Manager@Example.ORG ").url == "/"
    assert is_signed_in(client)
    assert logged_actions() == ["account.signed_in"]


def test_a_wrong_password_and_an_unknown_address_look_alike(client, manager):
    replies = [sign_in(client, password="wrong"), sign_in(client, "nobody@example.org")]
    errors = [reply.context["form"].errors for reply in replies]
    assert errors == 2 * [{"__all__": ["The e-mail address or the password is wrong."]}]
    assert not is_signed_in(client)


@pytest.mark.parametrize(("wanted", "given"), [("/account/", "/account/"), ("//example.org", "/")])
def test_only_a_page_of_this_site_can_follow(client, manager, wanted, given):
    assert sign_in(client, path=f"/login/?next={wanted}").url == given


def test_five_wrong_passwords_mean_a_wait(client, manager):
    assert guess_five_times(client) == [200, 200, 200, 200, 429]
    assert sign_in(client, "MANAGER@example.org").status_code == 429
    assert not is_signed_in(client)
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    sign_in(client)
    assert is_signed_in(client)


def test_the_wait_spares_others_at_that_address_and_the_holder_elsewhere(client, manager, admin):
    guess_five_times(client)
    assert sign_in(client, admin.email).status_code == 302
    assert sign_in(client, REMOTE_ADDR="192.0.2.7").status_code == 302


def test_a_forged_forwarding_header_does_not_end_the_wait(client, manager):
    guess_five_times(client)
    assert sign_in(client, HTTP_X_FORWARDED_FOR="192.0.2.7").status_code == 429


def test_guesses_at_the_present_password_are_limited_and_not_stored(as_manager):
    fields = {"new_password": NEW_PASSWORD, "new_password_again": NEW_PASSWORD}
    for _ in range(5):
        reply = as_manager.post("/account/password/", {"password": PASSWORD + "?", **fields})
    assert reply.status_code == 429
    stored = AccessAttempt.objects.get().post_data
    assert "new_password" in stored
    assert PASSWORD not in stored
    assert NEW_PASSWORD not in stored


@pytest.mark.parametrize("junk", ["", "a\0b@example.org", "x" * 5000 + "@example.org", "' OR 1"])
def test_junk_gets_a_message(client, db, junk):
    assert sign_in(client, junk, junk).context["form"].errors


def test_signing_out_takes_a_post(as_manager):
    assert as_manager.get("/logout/").status_code == 405
    assert is_signed_in(as_manager)
    as_manager.post("/logout/")
    assert not is_signed_in(as_manager)
