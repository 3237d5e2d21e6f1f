"""A browser's requests, made cheaply: the benchmark shares the processor with the site."""

import json
import secrets
import time
from collections.abc import Mapping
from http.client import HTTPConnection
from typing import Any, NamedTuple, Self
from urllib.parse import urlencode, urlsplit

PATIENCE_SECONDS = 120
# The server hangs up on an idle connection a little later than this.
IDLE_SECONDS = 1


class PageError(Exception):
    """The site answered, but not as it should."""


class Page(NamedTuple):
    path: str
    content: bytes
    was_redirected: bool = False

    @property
    def text(self) -> str:
        return self.content.decode()

    def json(self) -> Any:
        return json.loads(self.content)


class Visitor:
    """Keeps its connection and cookies, follows redirects, and raises on any error."""

    def __init__(self, site_url: str) -> None:
        self.cookies: dict[str, str] = {}
        self._connection = HTTPConnection(urlsplit(site_url).netloc, timeout=PATIENCE_SECONDS)
        self._used_at = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._connection.close()

    def get(self, path: str) -> Page:
        return self._request("GET", path, None, {})

    def post(self, path: str, accept: str = "text/html", **fields: object) -> Page:
        headers = {"Content-Type": "application/x-www-form-urlencoded", "Accept": accept}
        return self._request("POST", path, urlencode(fields).encode(), headers)

    def upload(self, path: str, filename: str, content: bytes) -> Page:
        boundary = secrets.token_hex()
        disposition = f'Content-Disposition: form-data; name="file"; filename="{filename}"'
        opening, closing = f"--{boundary}\r\n{disposition}\r\n\r\n", f"\r\n--{boundary}--\r\n"
        headers = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
        return self._request("POST", path, opening.encode() + content + closing.encode(), headers)

    def sign_in(self, email: str, password: str) -> None:
        self.post(self.get("/").path, username=email, password=password)

    def _request(self, method: str, path: str, body: bytes | None, own: Mapping[str, str]) -> Page:
        if time.monotonic() - self._used_at > IDLE_SECONDS:
            self._connection.close()
        headers = {
            "Cookie": "; ".join(f"{name}={value}" for name, value in self.cookies.items()),
            "X-CSRFToken": self.cookies.get("csrftoken", ""),
            **own,
        }
        self._used_at = 0.0
        self._connection.request(method, path, body, headers)
        response = self._connection.getresponse()
        content = response.read()
        self._used_at = time.monotonic()
        for cookie in response.headers.get_all("Set-Cookie", ()):
            name, _, value = cookie.partition(";")[0].partition("=")
            self.cookies[name] = value
        if response.status == 302:
            return self.get(response.headers["Location"].partition("#")[0])._replace(
                was_redirected=True
            )
        if response.status != 200:
            raise PageError(f"status {response.status}")
        return Page(path, content)
