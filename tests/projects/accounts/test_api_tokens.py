import pytest
from rest_framework.decorators import api_view
from rest_framework.response import Response
from rest_framework.test import APIRequestFactory

from projects.accounts import api_tokens
from projects.accounts.models import ApiToken
from tests.factories import PASSWORD
from tests.projects.accounts.conftest import logged_actions


@api_view()
def who(request):
    return Response(request.user.email)


def ask(header):
    return who(APIRequestFactory().get("/", HTTP_AUTHORIZATION=header))


def test_a_token_is_shown_once_and_works_until_revoked(as_manager, manager):
    reply = as_manager.post("/account/tokens/new/", {"name": "Script", "password": PASSWORD})
    secret = reply.context["secret"]
    assert ask(f"Bearer {secret}").data == manager.email
    assert secret not in as_manager.get("/account/").text
    assert secret not in str(list(ApiToken.objects.values()))
    token = ApiToken.objects.get()
    assert token.last_used_at
    as_manager.post(f"/account/tokens/{token.pk}/revoke/")
    assert ask(f"Bearer {secret}").status_code == 401
    assert logged_actions() == ["api_token.created", "api_token.revoked"]


def test_making_one_takes_the_password(as_manager):
    as_manager.post("/account/tokens/new/", {"name": "Script", "password": "wrong"})
    assert not ApiToken.objects.exists()


def test_a_colleague_cannot_revoke_it(as_outsider, manager):
    token, secret = api_tokens.create_token(manager, "Script")
    assert as_outsider.post(f"/account/tokens/{token.pk}/revoke/").status_code == 404
    assert ask(f"Bearer {secret}").status_code == 200


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer a b", "Bearer \0", "Bearer é", "Basic x"])
def test_junk_is_asked_for_a_token(db, header):
    reply = ask(header)
    assert (reply.status_code, reply["WWW-Authenticate"]) == (401, "Bearer")
