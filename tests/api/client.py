"""A client that holds every reply to the schema."""

import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from projects.accounts.api_tokens import create_token
from tests.api.contract import ROOT, check_reply


def bearer(user):
    return {"Authorization": f"Bearer {create_token(user, 'Tests')[1]}"}


class Api:
    """An address that starts with a slash is under the API's root; any other, the project's."""

    def __init__(self, user, project=None):
        self.headers = bearer(user)
        self.client = Client(headers=self.headers, enforce_csrf_checks=True)
        self.project = project

    def url(self, address):
        if address.startswith("/"):
            return ROOT + address[1:]
        return f"{ROOT}projects/{self.project.pk}/{address}"

    def send(self, method, address, body=None, *, expect=None, headers=None):
        text = "" if body is None else json.dumps(body)
        response = self.client.generic(
            method, self.url(address), text, "application/json", headers=headers
        )
        return self._read(response, expect)

    def get(self, address="", **options):
        return self.send("GET", address, **options)

    def post(self, address, body=None, **options):
        return self.send("POST", address, body, **options)

    def put(self, address, body, **options):
        return self.send("PUT", address, body, **options)

    def patch(self, address, body, **options):
        return self.send("PATCH", address, body, **options)

    def delete(self, address="", **options):
        return self.send("DELETE", address, **options)

    def all(self, address):
        page = self.get(address)
        assert page["next"] is None
        return page["results"]

    def upload(self, kind, content, expect=None):
        content = content.encode() if isinstance(content, str) else content
        data = {"kind": kind, "file": SimpleUploadedFile(f"{kind}.csv", content)}
        return self._read(self.client.post(self.url("uploads/"), data), expect)

    def confirm(self, preview, expect=None, **more):
        body = {"fingerprint": preview["fingerprint"], **more}
        return self.post(f"uploads/{preview['id']}/confirm/", body, expect=expect)

    def _read(self, response, expect):
        """What the reply holds. `expect` is the status of an error that should come."""
        status = response.status_code
        assert status == expect if expect else status < 300, (status, response.content)
        check_reply(response)
        if expect:
            return response.json()["error"]
        is_json = response.get("Content-Type") == "application/json"
        return response.json() if is_json else response.content
