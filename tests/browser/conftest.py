from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.support.harness import LAPTOP, serving

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def server(browser):
    with serving() as running:
        yield running
        assert "Traceback" not in running.log.read_text()


@pytest.fixture
def new_page(browser):
    """Each page is a fresh browser. A script error or a request to another machine fails the test."""
    contexts, faults = [], []

    def watch(request):
        if urlsplit(request.url).scheme in ("http", "https") and urlsplit(request.url).hostname != "localhost":
            faults.append(request.url)

    def make(**options):
        contexts.append(browser.new_context(**{"viewport": LAPTOP, **options}))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", watch)
        return page

    yield make
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()
