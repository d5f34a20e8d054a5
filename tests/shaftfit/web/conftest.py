import os
import shutil
import socket
import ssl
import threading
import time
from contextlib import ExitStack, contextmanager

import httpx
import pytest
from playwright.sync_api import expect, sync_playwright

from shaftfit.web.app import create_app
from shaftfit.web.server import Server

expect.set_options(timeout=60_000)


@contextmanager
def running(app):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = Server(app)
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        while thread.is_alive() and not server.started:
            time.sleep(0.01)
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join(10)


@pytest.fixture(scope="module")
def shared_server():
    """The job pool and the address of a server with no project."""
    app = create_app()
    with running(app) as origin:
        yield app.state.pool, origin


@pytest.fixture
def serve(shared_server):
    """Gives the address of a server on loopback. No job or held plan outlasts the test."""
    pool, origin = shared_server
    with ExitStack() as stack:
        yield (
            lambda project=None: (
                stack.enter_context(running(create_app(project))) if project else origin
            )
        )
    pool.abandon_all()
    pool.wait_until_idle(60)
    pool.held.clear()


@pytest.fixture
def api(serve):
    # The server speaks plain HTTP, so the client need not load any certificates.
    options = {"trust_env": False, "timeout": 60, "verify": ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)}
    with httpx.Client(base_url=f"{serve()}/api/v1", **options) as client:
        yield client


@pytest.fixture(scope="session")
def browser():
    names = (
        os.environ.get("SHAFTFIT_BROWSER", ""),
        "chromium",
        "chromium-browser",
        "google-chrome",
    )
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        stop = pytest.fail if os.environ.get("SHAFTFIT_NEEDS_BROWSER") else pytest.skip
        stop("no Chromium on PATH; install it, or set SHAFTFIT_BROWSER")
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        chromium = playwright.chromium.launch(executable_path=path, args=quiet)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def window(browser):
    """Each test opens its own tab in it. The page keeps nothing in the browser's storage."""
    context = browser.new_context()
    context.new_page()  # Keeps the window open: a new one costs as much as a whole test.
    return context


@pytest.fixture
def visit(window, serve):
    """Opens the page, and afterwards holds it to no script errors and no other host."""
    pages, faults = [], []

    def opened(address="", project=None):
        page, origin = window.new_page(), serve(project)
        pages.append(page)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on(
            "request",
            lambda r: r.url.startswith((origin, "blob:", "data:")) or faults.append(r.url),
        )
        page.goto(f"{origin}/{address}")
        return page

    yield opened
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture
def downloaded():
    """Presses a button, and gives the path of the file that it saves."""

    def press(page, name):
        with page.expect_download(timeout=120_000) as download:
            page.get_by_role("button", name=name, exact=True).click()
        return download.value.path()

    return press
