import pytest
from django_otp.oath import totp

from projects.accounts import second_factor
from projects.history import audit
from tests.factories import PASSWORD

NEW_PASSWORD = "another made-up phrase"


def sign_in(client, email="manager@example.org", password=PASSWORD, path="/login/", **extra):
    return client.post(path, {"username": email, "password": password}, **extra)


def is_signed_in(client):
    return client.get("/account/").status_code == 200


def choose_password(client, url, chosen=NEW_PASSWORD, **fields):
    return client.post(url, {"new_password": chosen, "new_password_again": chosen, **fields})


def app_code(device, steps_ahead=0):
    return f"{totp(device.bin_key, drift=steps_ahead):06}"


def logged_actions():
    return list(audit.entries(None).order_by("number").values_list("action", flat=True))


@pytest.fixture
def two_step(manager):
    """The manager's device, and her recovery codes."""
    device = second_factor.begin(manager)
    return device, second_factor.turn_on(manager, app_code(device))
