import runpy
import stat

import pytest

from config import StartError, environment
from config.launcher.process import ROOT
from tests.support.commands import fairflat

MALFORMED = [
    ("DATABASE_URL", "mysql://user:hunter2@host/name"),
    ("DATABASE_URL", "postgres://user:hunter2@host:port/name"),
    ("DATABASE_URL", "postgres://user:hunter2@host"),
    ("REDIS_URL", "localhost:6379"),
    ("REDIS_URL", "redis://:hunter2@localhost/first"),
    ("REDIS_URL", "rediss://:hunter2@localhost/0?ssl_cert_reqs=yes"),
    ("REDIS_URL", "rediss://:hunter2@localhost/0?ssl_ca_certs=/absent.pem"),
    ("EMAIL_URL", "smtp://"),
    ("FAIRFLAT_SITE_URL", "flats.example.org"),
    ("FAIRFLAT_SITE_URL", "https://example.org/flats"),
    ("FAIRFLAT_DEBUG", "perhaps"),
    ("FAIRFLAT_TIME_ZONE", "../Mars"),
    ("FAIRFLAT_SWEEP_SECONDS", "nan"),
    ("FAIRFLAT_SOLVE_PROCESSES", "0"),
    ("FAIRFLAT_MAIL_FROM", "Fairflat"),
    ("SECRET_KEY", "hunter2"),
]


@pytest.mark.parametrize(("name", "value"), MALFORMED)
def test_a_malformed_setting_is_named_but_not_quoted(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(StartError, match=f"The setting {name} must be") as caught:
        runpy.run_path(ROOT / "config" / "settings.py")
    assert "hunter2" not in str(caught.value)


def test_a_command_says_so_without_a_traceback(tmp_path):
    done = fairflat(tmp_path, "migrate", FAIRFLAT_DEBUG="perhaps")
    assert (done.returncode, done.stderr) == (2, "The setting FAIRFLAT_DEBUG must be yes or no.\n")


def test_the_defaults_are_safe_and_each_folder_keeps_its_own_key(tmp_path, monkeypatch):
    def settings_in(folder):
        monkeypatch.setenv("FAIRFLAT_DATA_DIR", str(tmp_path / folder))
        return runpy.run_path(ROOT / "config" / "settings.py")

    first, again, other = map(settings_in, "aab")
    assert first["SECRET_KEY"] == again["SECRET_KEY"] != other["SECRET_KEY"]
    assert stat.S_IMODE((tmp_path / "a" / "secret-key").stat().st_mode) == 0o600
    assert not (first["DEBUG"] or first["ALLOW_SELF_REVIEW"] or first["TRUSTED_PROXIES"])
    assert set(first["ALLOWED_HOSTS"]) == {"127.0.0.1", "localhost", "[::1]"}


def test_an_https_address_is_all_that_the_deployment_check_needs(tmp_path):
    site = {"FAIRFLAT_SITE_URL": "https://flats.example.org"}
    done = fairflat(tmp_path, "check", "--deploy", "--fail-level=WARNING", **site)
    assert done.returncode == 0, done.stderr


def test_a_mail_address_may_hold_an_escaped_password(monkeypatch):
    monkeypatch.setenv("EMAIL_URL", "smtp+tls://a%40example.org:p%2Fq@mail.example.org")
    smtp = environment.mail_server("EMAIL_URL")
    wanted = ["EMAIL_HOST_USER", "EMAIL_HOST_PASSWORD", "EMAIL_PORT", "EMAIL_USE_TLS"]
    assert [smtp[name] for name in wanted] == ["a@example.org", "p/q", 587, True]
