from django.test import Client
from django_otp.oath import totp

from projects.accounts import second_factor
from projects.accounts.models import User
from tests.api.client import Api
from tests.factories import PASSWORD

RIGHT, WRONG = {"password": PASSWORD}, {"password": "a guess"}


def test_a_token_needs_the_password_and_ends_when_revoked(api):
    assert "password" in api.post("/account/tokens/", WRONG | {"name": "CI"}, expect=400)["fields"]
    issued = api.post("/account/tokens/", RIGHT | {"name": "CI"})
    with_it = {"Authorization": f"Bearer {issued['secret']}"}
    assert api.get("/account/", headers=with_it)["email"] == "manager@example.org"
    assert issued["secret"] not in str(api.all("/account/tokens/"))
    api.delete(f"/account/tokens/{issued['token']['id']}/")
    assert "revoked" in api.get("/account/", headers=with_it, expect=401)["message"]


def test_guesses_at_the_password_are_limited(api):
    for _guess in range(4):
        api.post("/account/tokens/", WRONG | {"name": "CI"}, expect=400)
    api.post("/account/tokens/", WRONG | {"name": "CI"}, expect=429)
    api.post("/account/tokens/", RIGHT | {"name": "CI"}, expect=429)


def test_a_session_does_not_open_the_api(as_admin):
    response = as_admin.get("/api/v1/projects/")
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")


def test_name_and_password(api, manager):
    api.patch("/account/", {"name": "Made Up"})
    assert api.patch("/account/", {})["name"] == "Made Up"
    api.patch("/account/", {"role": "admin"}, expect=400)
    api.post("/account/password/", RIGHT | {"new_password": "short"}, expect=400)
    api.post("/account/password/", RIGHT | {"new_password": " spaces count too "})
    manager.refresh_from_db()
    assert manager.check_password(" spaces count too ")


def test_two_step_sign_in(api, admin_api, manager):
    assert api.post("/account/two-step/", RIGHT)["key_uri"].startswith("otpauth://")
    code = {"code": f"{totp(second_factor.pending_device(manager).bin_key):06}"}
    api.post("/account/two-step/confirm/", WRONG | code, expect=400)
    codes = api.post("/account/two-step/confirm/", RIGHT | code)
    assert api.post("/account/two-step/recovery-codes/", RIGHT) != codes
    api.post("/account/two-step/off/", WRONG, expect=400)
    assert api.get("/account/")["has_two_step"]
    admin_api.post(f"/staff/{manager.pk}/two-step/off/")
    assert not admin_api.get(f"/staff/{manager.pk}/")["has_two_step"]


def test_an_admin_invites_promotes_and_deactivates(admin_api, admin):
    invited = admin_api.post("/staff/", {"email": "New@example.org"})
    assert (invited["account"]["role"], invited["account"]["has_joined"]) == ("manager", False)
    address = f"/staff/{invited['account']['id']}/"
    fresh = admin_api.post(f"{address}password-link/")["link"]
    assert [Client().get(link).status_code for link in (invited["link"], fresh)] == [404, 200]
    hers = Api(User.objects.get(email="new@example.org"))
    assert admin_api.patch(address, {"role": "admin"})["role"] == "admin"
    assert len(hers.all("/staff/")) == 3
    assert not admin_api.patch(address, {"is_active": False})["is_active"]
    hers.get("/account/", expect=401)
    admin_api.patch(f"/staff/{admin.pk}/", {"role": "manager"}, expect=409)
