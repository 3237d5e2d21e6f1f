"""Chromium, for use with `live_server`."""

import shutil

import pytest
from django.db import connections

PROGRAMS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-sync"]
PATIENCE_MILLISECONDS = 60_000


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import expect, sync_playwright

    program = next(filter(None, map(shutil.which, PROGRAMS)), None)
    if program is None:
        pytest.skip("Chromium is not on PATH")
    expect.set_options(timeout=PATIENCE_MILLISECONDS)
    # Playwright leaves an event loop running in this thread, so Django takes the test for async
    # code: it would refuse queries, and open a second connection that nobody closes.
    connection = connections["default"]
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        connections["default"] = connection
        chromium = playwright.chromium.launch(executable_path=program, args=FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser, live_server):
    """Opens a page on a device of its own, with Playwright's context options.

    A JavaScript error, or a breach of the content security policy, fails the test.
    """
    contexts, faults = [], []

    def note_breach(message):
        if "content security policy" in message.text.lower().replace("-", " "):
            faults.append(message.text)

    def open_page(**options):
        context = browser.new_context(**{"base_url": live_server.url, **options})
        context.set_default_timeout(PATIENCE_MILLISECONDS)
        context.on("weberror", lambda fault: faults.append(str(fault.error)))
        context.on("console", note_breach)
        contexts.append(context)
        return context.new_page()

    open_page.faults = faults
    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(open_page):
    return open_page()
