"""Clients that stall, that leave half way, or that send a body in chunks."""

import socket
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
import requests

from allocation.benchmark.load.owners import start_survey
from allocation.benchmark.site.visitor import Visitor
from projects.accounts import api_tokens
from surveys.access.links import link_path
from tests.factories import make_project
from tests.faults import runs
from tests.support.waiting import wait_until

TOKEN = "a" * 32


def form(path, body, cookies=""):
    return (
        f"POST {path} HTTP/1.1\r\nHost: localhost\r\nCookie: {cookies}; csrftoken={TOKEN}\r\n"
        f"X-CSRFToken: {TOKEN}\r\nContent-Type: application/x-www-form-urlencoded\r\n"
        f"Content-Length: {len(body)}\r\n\r\n{body}"
    ).encode()


def connect(stack):
    site = urlsplit(stack.url)
    return socket.create_connection((site.hostname, site.port), 60)


@pytest.mark.parametrize("sent", [0, 30, -5], ids=["nothing", "in the headers", "in the body"])
def test_phones_that_stall_keep_no_page_waiting_and_may_go_on(stack, sent):
    request = form("/language/setlang/", "language=he&next=/")
    with ExitStack() as cleanup:
        phones = [cleanup.enter_context(connect(stack)) for _ in range(60)]
        for phone in phones:
            phone.sendall(request[:sent])
        assert requests.get(stack.url, timeout=20).status_code == 200
        # Had the page waited for them, the server would have given up on the first by now.
        phones[0].sendall(request[sent:])
        assert b" 302 " in phones[0].recv(20)


def test_half_a_form_is_never_taken_for_an_answer(stack, manager):
    owner = runs.open_project(manager).owners.first()
    with Visitor(stack.url) as visitor:
        question = start_survey(visitor, link_path(owner)).path
    cookie = f"device={visitor.cookies['device']}"
    with connect(stack) as phone:
        phone.sendall(form(question, "has=yes&price=1050000&more=1", cookie)[:-3])
        phone.shutdown(socket.SHUT_WR)
        phone.recv(20)
    with connect(stack) as phone:
        phone.sendall(form(question, "has=no&price=1050000", cookie))
        wait_until(owner.answers.exists)
    assert [answer.has for answer in owner.answers.all()] == [False]


def test_a_body_in_chunks_is_read(stack, manager):
    project, (_, token) = make_project(manager), api_tokens.create_token(manager, "Script")
    reply = requests.patch(
        f"{stack.url}/api/v1/projects/{project.pk}/rules/",
        data=iter([b'{"curre', b'ncy": "EUR"}']),
        headers={"Authorization": f"Bearer {token}", "Content-Type": "application/json"},
    )
    project.refresh_from_db()
    assert (reply.status_code, project.rules.currency) == (200, "EUR")


def test_an_outsize_body_is_refused_before_it_is_sent(stack):
    with closing(HTTPConnection(urlsplit(stack.url).netloc, timeout=60)) as client:
        client.request("POST", "/login/", headers={"Content-Length": str(2**30)})
        assert client.getresponse().status == 413


def test_an_idle_connection_stays_open_for_the_proxy(stack):
    with connect(stack) as proxy:
        proxy.sendall(b"HEAD /login/ HTTP/1.1\r\nHost: localhost\r\n\r\n")
        assert proxy.recv(65536).endswith(b"\r\n\r\n")
        # gunicorn's own choice is two seconds.
        proxy.settimeout(3)
        with pytest.raises(TimeoutError):
            proxy.recv(1)
