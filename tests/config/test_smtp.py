"""What a real SMTP server receives, and what the test command says when it objects."""

import ssl
from email import message_from_bytes, message_from_string, policy

import pytest
from aiosmtpd.smtp import AuthResult
from django.core.mail import send_mail
from django.core.management import CommandError, call_command

from config import environment
from tests.support.commands import fairflat

HER = "her@example.org"


def send(to=HER, body="Text"):
    return send_mail("Subject", body, None, [to])


def failure():
    with pytest.raises(CommandError) as caught:
        call_command("sendtestemail", HER)
    return str(caught.value)


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Cohen, Levi & Co.", None),
        ("Flats: the team (north)", None),
        ('The "Tower" team', None),
        ('"Cohen, Levi"', "Cohen, Levi"),
        ('כהן, לוי בע"מ', None),
    ],
)
def test_the_senders_name_may_hold_anything(mail_server, settings, monkeypatch, written, shown):
    monkeypatch.setenv("SENDER", f"{written} <team@example.org>")
    settings.DEFAULT_FROM_EMAIL = environment.mail_address("SENDER", "")
    with mail_server.running():
        send()
    (envelope,) = mail_server.envelopes
    (sender,) = message_from_bytes(envelope.content, policy=policy.SMTP)["From"].addresses
    assert sender.display_name == (shown or written)
    assert sender.addr_spec == envelope.mail_from == "team@example.org"


def test_the_command_greets_with_the_sites_host(mail_server, tmp_path):
    site = {"FAIRFLAT_SITE_URL": "https://flats.example.org"}
    site["EMAIL_URL"] = f"smtp://127.0.0.1:{mail_server.port}"
    with mail_server.running():
        done = fairflat(tmp_path, "sendtestemail", HER, **site)
    assert "took the message" in done.stdout, done.stderr
    assert (mail_server.greetings, mail_server.received) == (["flats.example.org"], [HER])


@pytest.mark.parametrize(
    ("address", "arrives_as"),
    [
        ("שרה@example.org", "שרה@example.org"),
        ("her@bücher.example", "her@xn--bcher-kva.example"),
        ("her@straße.example", "her@straße.example"),
    ],
)
def test_an_address_outside_ascii_arrives_whole(mail_server, address, arrives_as):
    with mail_server.running(enable_SMTPUTF8=True):
        send(address)
    assert mail_server.received == [arrives_as]
    assert f"To: {arrives_as}\r\n".encode() in mail_server.envelopes[0].content


def test_a_seven_bit_server_gets_hebrew_that_it_can_carry(mail_server):
    with mail_server.running(decode_data=True, enable_SMTPUTF8=False):
        send(body="שלום")
    arrived = message_from_string(mail_server.envelopes[0].content, policy=policy.SMTP)
    assert arrived.get_content().strip() == "שלום"


@pytest.mark.filterwarnings("ignore:Session.login_data")
@pytest.mark.parametrize("without", ["PLAIN", "LOGIN"])
def test_a_password_outside_ascii_signs_in_over_tls(
    mail_server, settings, certificates, monkeypatch, without
):
    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=tuple(given) == (b"team", "סיסמה".encode()), handled=False)

    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificates.server, certificates.key)
    settings.EMAIL_HOST, settings.EMAIL_USE_TLS = "localhost", True
    settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "team", "שגויה"
    options = {"authenticator": check, "auth_required": True, "auth_exclude_mechanism": [without]}
    with mail_server.running(tls_context=context, **options):
        assert "certificate is not trusted" in failure()
        monkeypatch.setenv("SSL_CERT_FILE", str(certificates.authority))
        assert "Check the user name and password" in failure()
        settings.EMAIL_HOST_PASSWORD = "סיסמה"
        send()
    assert mail_server.received == [HER]


def test_a_failure_is_explained_with_the_servers_own_words(mail_server, settings):
    assert "could not be reached" in failure()
    with mail_server.running():
        for command, reply, advice in [
            ("MAIL", "553 Not yours", "FAIRFLAT_MAIL_FROM must be"),
            ("RCPT", "554 5.7.1 Relay access denied", "does not let this site send"),
            ("RCPT", "550 5.1.1 User unknown", "Check its spelling"),
            ("DATA", "550 5.4.5 Daily sending quota exceeded", "limit on sending"),
        ]:
            mail_server.replies = {command: reply}
            assert advice in (said := failure()) and reply in said
        settings.EMAIL_USE_TLS = True
        assert "does not offer that encryption" in failure()
