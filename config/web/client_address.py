"""Where a request comes from."""

import re
from ipaddress import IPv6Address, ip_address

from django.conf import settings
from django.http import HttpRequest

UNKNOWN = "0.0.0.0"
# Some proxies add the client's port: 192.0.2.1:5000, or [2001:db8::1]:5000.
WITH_PORT = re.compile(r"\[(.+)\](?::\d+)?|([\d.]+):\d+")


def client_address(request: HttpRequest) -> str:
    """The client's address, for rate limits. An IPv6 client is its /64, all of which it can use.

    Each trusted proxy appends its caller to X-Forwarded-For; what stands before that may be forged.
    """
    forwarded = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    proxies = settings.TRUSTED_PROXIES
    claimed = forwarded[-proxies] if 0 < proxies <= len(forwarded) else ""
    return _plain(claimed) or _plain(request.META.get("REMOTE_ADDR", "")) or UNKNOWN


def _plain(text: str) -> str | None:
    found = WITH_PORT.fullmatch(text := text.strip())
    try:
        address = ip_address(found[1] or found[2] if found else text)
    except ValueError:
        return None
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or IPv6Address(int(address) >> 64 << 64))
    return str(address)
