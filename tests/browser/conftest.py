from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.support.actions import BLANK, PATIENCE
from tests.support.harness import LAPTOP, serving

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def server(browser):
    with serving() as running:
        yield running
        assert "Traceback" not in running.log.read_text()


def watched(browser, faults, **options):
    """A page in a browser of its own. Script errors and requests to other machines go into `faults`."""

    def watch(request):
        if urlsplit(request.url).scheme in ("http", "https") and urlsplit(request.url).hostname != "localhost":
            faults.append(request.url)

    page = browser.new_page(**{"viewport": LAPTOP, **options})
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("request", watch)
    return page


@pytest.fixture
def new_page(browser):
    """For a test that changes the browser for good, or needs another kind of device."""
    pages, faults = [], []

    def make(**options):
        pages.append(watched(browser, faults, **options))
        return pages[-1]

    yield make
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture(scope="session")
def tab(browser):
    faults = []
    page = watched(browser, faults)
    yield page, page.context.new_cdp_session(page), faults
    page.close()


@pytest.fixture
def page(tab, server):
    """One tab serves all tests, since it loads the app in a quarter of the time that a new one takes.

    Every load is a new session, and all that the browser keeps is cleared here.
    """
    page, devtools, faults = tab
    yield page
    page.mouse.up()
    page.unroute_all(behavior="ignoreErrors")
    page.goto(server.url + BLANK)
    page.evaluate("localStorage.clear(); sessionStorage.clear()")
    page.mouse.move(0, 0)
    page.set_viewport_size(LAPTOP)
    page.emulate_media(color_scheme="light", reduced_motion="no-preference")
    devtools.send("Page.resetNavigationHistory")
    found, faults[:] = faults.copy(), []
    assert found == []


@pytest.fixture
def frames_sent(page):
    """All that the page sends on its sockets."""
    sent = []

    def listen(socket):
        socket.on("framesent", lambda frame: sent.append(str(frame)))

    page.on("websocket", listen)
    yield sent
    page.remove_listener("websocket", listen)
