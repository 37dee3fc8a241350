"""A client without a browser, and a browser against the real server."""

import os
import re
import shutil
from contextlib import ExitStack
from threading import Thread

import pytest
from playwright.sync_api import expect, sync_playwright
from werkzeug.serving import make_server

import portfolio as p
from portfolio.web import app, waiting
from tests.support import start
from tests.web.hands import Mouse
from tests.web.tab import Tab

_PROGRAMS = {"chromium": ("chromium", "google-chrome"), "firefox": ("firefox-esr", "firefox")}
_PATIENCE = 90_000  # milliseconds


@pytest.fixture
def client(db, monkeypatch):
    monkeypatch.setattr(waiting, "PATIENCE_SECONDS", 120)
    return app.create_app(str(db)).test_client()


@pytest.fixture
def base(small):
    return p.plan(small, budget=100, picks=1, name="base")


@pytest.fixture
def tab(client):
    """Open an address as another tab of one browser would."""
    return lambda address="/scenario?name=base": Tab(client, address)


@pytest.fixture(scope="module")
def browser():
    """Chromium, or Firefox with TEST_BROWSER=firefox."""
    name = os.environ.get("TEST_BROWSER", "chromium")
    program = next(filter(None, map(shutil.which, _PROGRAMS[name])), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"no {name} on the PATH")
    with sync_playwright() as playwright:
        expect.set_options(timeout=_PATIENCE)
        if name == "firefox":  # this channel drives an ordinary build, by WebDriver BiDi
            yield playwright.firefox.launch(executable_path=program, channel="moz-firefox")
        else:
            yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])


@pytest.fixture
def browse(db, browser):
    """Start the server, and return its first page. A script's fault or a foreign request fails."""
    complaints = []

    def in_its_own_process(**options):
        server = stack.enter_context(start("serve", "--port", 0, "--no-browser", **options))
        stack.callback(server.terminate)
        return re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]

    def in_a_thread():
        server = make_server("127.0.0.1", 0, app.create_app(str(db)), threaded=True)
        Thread(target=server.serve_forever, daemon=True).start()
        stack.callback(server.shutdown)
        return f"http://127.0.0.1:{server.port}"

    def open_page(path="", width=1280, quick=False, **server_options):
        """A `quick` server spares the start of the command."""
        site = in_a_thread() if quick else in_its_own_process(**server_options)
        context = browser.new_context(base_url=site, viewport={"width": width, "height": 800})
        stack.callback(context.close)
        context.set_default_timeout(_PATIENCE)
        context.on("weberror", lambda fault: complaints.append(fault.error))
        context.on("request", lambda sent: sent.url.startswith(site) or complaints.append(sent.url))
        context.on("response", lambda got: got.status < 500 or complaints.append(got.url))
        context.on("console", lambda said: "Policy" in said.text and complaints.append(said.text))
        page = context.new_page()
        page.goto(path or "/")
        return page

    with ExitStack() as stack:
        yield open_page
    assert complaints == []


@pytest.fixture
def visit(browse):
    """Return a page and the hands that work it. Whatever asks to be confirmed is."""

    def open_page(path="/scenario?name=base", hands=Mouse, **options):
        page = browse(path, quick=True, **options)
        page.on("dialog", lambda dialog: dialog.accept())
        return page, hands(page)

    return open_page
