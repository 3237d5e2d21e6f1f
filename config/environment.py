"""Reading settings from the environment. A malformed one stops start-up and says how to mend it."""

import math
import os
import re
from email.headerregistry import Address
from email.utils import unquote
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit
from zoneinfo import ZoneInfo

import environ

from config import StartError

YES, NO = ("1", "true", "yes", "on"), ("0", "false", "no", "off")
SHORTEST_SECRET_KEY = 32


def text(name: str, default: str = "") -> str:
    """An empty variable counts as unset, since that is how Compose passes on a missing one."""
    return os.environ.get(name, "").strip() or default


def _malformed(name: str, expected: str) -> StartError:
    # The value is not repeated, because some hold a password.
    return StartError(f"The setting {name} must be {expected}.")


def flag(name: str) -> bool:
    value = text(name, "no").lower()
    if value not in YES + NO:
        raise _malformed(name, "yes or no")
    return value in YES


def count(name: str, default: int, least: int = 1) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < least:
        raise _malformed(name, f"a whole number, {least} or more")
    return int(value)


def seconds(name: str, default: float) -> float:
    try:
        value = float(text(name, str(default)))
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf:
        raise _malformed(name, "a number of seconds, above zero")
    return int(value) if value.is_integer() else value


def time_zone(name: str) -> str:
    try:
        return ZoneInfo(text(name, "UTC")).key
    except (KeyError, ValueError, OSError):
        raise _malformed(name, "the name of a time zone, such as Asia/Jerusalem") from None


def secret_key(name: str) -> str:
    if 0 < len(text(name)) < SHORTEST_SECRET_KEY:
        raise _malformed(
            name, f"at least {SHORTEST_SECRET_KEY} random characters (try: openssl rand -hex 32)"
        )
    return text(name)


def mail_address(name: str, default: str) -> str:
    """The name before the address may hold anything, and is quoted here if it needs to be."""
    value = text(name, default)
    address = r"([^@\s<>,]+)@([^@\s<>,]+)"
    if re.fullmatch(address, value):
        return value
    if not (found := re.fullmatch(rf"([^<>\r\n]*)<{address}>", value)):
        raise _malformed(name, "an address such as Fairflat <fairflat@example.org>")
    shown, user, domain = found.groups()
    if re.fullmatch(r'"([^"\\]|\\.)*"', shown := shown.strip()):
        shown = unquote(shown)
    return str(Address(shown, user, domain))


def _url(name: str, default: str, schemes: tuple[str, ...], example: str) -> str:
    url = text(name, default)
    try:
        parts = urlsplit(url)
        well_formed = not url or (parts.scheme in schemes and parts.port != 0)
    except ValueError:
        well_formed = False
    if not well_formed:
        raise _malformed(name, f"an address such as {example}")
    return url


def site_url(name: str, default: str) -> str:
    example = "https://flats.example.org"
    url = _url(name, default, ("http", "https"), example).rstrip("/")
    parts = urlsplit(url)
    if (
        not parts.hostname
        or parts.username
        or url.lower() != f"{parts.scheme}://{parts.netloc.lower()}"
    ):
        raise _malformed(name, f"an address such as {example}, with nothing after the host")
    return url.lower()


def broker_url(name: str, default: str = "") -> str:
    example = "redis://127.0.0.1:6379/0"
    url = _url(name, "", ("redis", "rediss"), example)
    if not re.fullmatch(r"/?\d*", urlsplit(url).path):
        raise _malformed(name, f"an address such as {example}")
    return _checking_certificates(name, url) if url.startswith("rediss:") else url or default


def _checking_certificates(name: str, url: str) -> str:
    """Celery checks no certificate unless it is told to, and takes a misspelt yes for a no."""
    address, _, query = url.partition("?")
    options = dict(parse_qsl(query))
    check = options.get("ssl_cert_reqs", "required").lower().removeprefix("cert_")
    if check not in ("required", "optional", "none"):
        raise _malformed(name, "an address whose ssl_cert_reqs is required or none")
    if "ssl_ca_certs" in options and not Path(options["ssl_ca_certs"]).is_file():
        raise _malformed(name, "an address whose ssl_ca_certs names a file")
    options["ssl_cert_reqs"] = check
    options.setdefault("ssl_check_hostname", "false" if check == "none" else "true")
    return f"{address}?{urlencode(options)}"


def database(name: str) -> dict[str, Any]:
    """Django's settings for the database, or nothing if the variable is unset."""
    example = "postgres://user:password@host:5432/fairflat"
    url = _url(name, "", ("postgres", "postgresql", "sqlite"), example)
    settings = environ.Env.db_url_config(url) if url else {}
    if url and settings.get("NAME") in (None, "", ":memory:"):
        raise _malformed(name, f"an address that names a database, such as {example}")
    return settings


def mail_server(name: str) -> dict[str, Any]:
    """Django's settings for SMTP, or nothing if the variable is unset."""
    ports = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}
    example = "smtp+tls://user:password@mail.example.org:587"
    url = _url(name, "", tuple(ports), example)
    if not url:
        return {}
    settings = environ.Env.email_url_config(url)
    if not settings["EMAIL_HOST"]:
        raise _malformed(name, f"an address such as {example}")
    return settings | {"EMAIL_PORT": settings["EMAIL_PORT"] or ports[urlsplit(url).scheme]}
