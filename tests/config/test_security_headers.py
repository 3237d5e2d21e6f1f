import pytest

from projects.accounts import links
from tests.support.waiting import wait_until


@pytest.mark.parametrize("path", ["/login/", "/account/", "/o/unknown/", "/nowhere/"])
def test_no_page_is_cached_framed_or_indexed(as_manager, path):
    headers = as_manager.get(path).headers
    assert "no-store" in headers["Cache-Control"]
    assert "noindex" in headers["X-Robots-Tag"]
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]


def test_a_private_link_is_in_no_referer(page, manager, live_server, settings):
    settings.SITE_URL = live_server.url
    referers = []
    page.on("request", lambda request: referers.append(request.headers.get("referer")))
    page.goto(links.password_link(manager))
    assert set(referers) == {None, f"{live_server.url}/"}


def test_the_browser_refuses_an_inline_script(open_page):
    page = open_page()
    page.goto("/login/")
    page.evaluate(
        "document.body.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))"
    )
    wait_until(lambda: page.evaluate("!window.ran") and open_page.faults, 20)
    open_page.faults.clear()
