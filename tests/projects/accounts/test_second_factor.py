import pytest
from django.core.exceptions import PermissionDenied
from django.test import Client
from django_otp.plugins.otp_totp.models import TOTPDevice

from projects.accounts import passwords, second_factor
from projects.accounts.models import RecoveryCode
from tests.conftest import signed_in
from tests.factories import PASSWORD
from tests.projects.accounts.conftest import NEW_PASSWORD, app_code, is_signed_in, sign_in


def gets_in_with(code):
    client = Client()
    sign_in(client)
    client.post("/login/code/", {"code": code})
    return is_signed_in(client)


def test_it_is_on_only_once_the_app_has_shown_a_code(as_manager, manager):
    other_device = signed_in(manager)
    as_manager.post("/account/two-step/", {"password": PASSWORD})
    assert other_device.get("/account/two-step/confirm/").url == "/account/"
    as_manager.post("/account/two-step/confirm/", {"code": "wrong"})
    assert not second_factor.is_on(manager)
    code = app_code(TOTPDevice.objects.get())
    reply = as_manager.post("/account/two-step/confirm/", {"code": code})
    assert len(set(reply.context["codes"])) == 8
    assert is_signed_in(as_manager)
    assert not is_signed_in(other_device)


def test_the_password_alone_opens_nothing(client, two_step):
    sign_in(client, path="/login/?next=/account/")
    assert not is_signed_in(client)
    code = app_code(two_step[0], 1)
    assert client.post("/login/code/", {"code": f"{code[:3]} {code[3:]}"}).url == "/account/"
    assert is_signed_in(client)


def test_the_code_alone_opens_nothing(client, two_step):
    assert client.post("/login/code/", {"code": app_code(two_step[0], 1)}).url == "/login/"


def test_a_new_password_ends_a_half_made_sign_in(client, manager, two_step):
    sign_in(client)
    passwords.set_password(manager, NEW_PASSWORD)
    assert client.post("/login/code/", {"code": app_code(two_step[0], 1)}).url == "/login/"


def test_a_code_works_once(two_step):
    code = app_code(two_step[0], 1)
    assert [gets_in_with(code), gets_in_with(code)] == [True, False]


def test_a_recovery_code_works_once_and_is_not_stored(two_step):
    code = two_step[1][0]
    assert code.replace("-", "") not in str(list(RecoveryCode.objects.values()))
    assert [gets_in_with(code.upper()), gets_in_with(code)] == [True, False]


def test_wrong_codes_make_even_the_right_one_wait(two_step, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 600
    assert not gets_in_with("wrong")
    assert not gets_in_with(app_code(two_step[0], 1))
    assert not gets_in_with(two_step[1][0])


def test_new_recovery_codes_end_the_old(manager, two_step, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 0
    new = second_factor.renew_recovery_codes(manager)
    assert [gets_in_with(two_step[1][0]), gets_in_with(new[0])] == [False, True]


def test_turning_it_off_takes_the_password(manager, two_step):
    client = signed_in(manager)
    client.post("/account/two-step/off/", {"password": "wrong"})
    assert second_factor.is_on(manager)
    client.post("/account/two-step/off/", {"password": PASSWORD})
    assert not second_factor.is_on(manager)


def test_only_an_admin_turns_off_anothers(as_admin, outsider, manager, two_step):
    with pytest.raises(PermissionDenied):
        second_factor.turn_off(outsider, manager)
    as_admin.post(f"/staff/{manager.pk}/two-step/off/")
    assert sign_in(Client()).url == "/"
