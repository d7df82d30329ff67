import shutil

import pytest
from hypothesis import HealthCheck, settings

from tests.support.harness import NoBrowser, chromium
from tests.support.tools import missing

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


def pytest_collection_modifyitems(items):
    for item in items:
        if {"browser", "system_chromium"} & set(item.fixturenames):
            item.add_marker("browser")


@pytest.fixture(scope="session")
def browser():
    try:
        with chromium() as opened:
            yield opened
    except NoBrowser:
        missing("Chromium, on PATH or from `playwright install chromium`")


@pytest.fixture
def system_chromium():
    return shutil.which("chromium") or shutil.which("google-chrome") or missing("Chromium on PATH")


@pytest.fixture
def pdflatex():
    return shutil.which("pdflatex") or missing("pdflatex")


@pytest.fixture
def octave():
    return shutil.which("octave-cli") or missing("Octave")
