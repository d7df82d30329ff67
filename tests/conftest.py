import gc
import pickle
import shutil
from copy import deepcopy
from functools import cache

import pytest
import scipy.optimize
from cachetools import cached
from hypothesis import HealthCheck, settings
from threadpoolctl import threadpool_limits

from tests.support.harness import NoBrowser, chromium
from tests.support.tools import missing
from wlcp.experiments import sweeps

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

SHORT_CENTRED_RUNS = cache(sweeps._centred_run.__wrapped__)  # shared, but never with a test of the full sweeps
LONGEST = [
    "test_labels.py",
    "test_properties.py",
    "test_checking.py",
    "test_boards.py",
    "test_live.py",
    "test_pages.py",
    "test_step.py",
]


@pytest.fixture(scope="session", autouse=True)
def lean_process():
    """As in the app: more threads of BLAS only fight for the cores, and the libraries' objects need no collecting."""
    gc.freeze()
    gc.set_threshold(20_000)
    with threadpool_limits(1):
        yield


@pytest.fixture(scope="session", autouse=True)
def shared_lps():
    """Tests meet the same problems again and again, so each LP that the package poses is solved once."""
    solve_once = cached({}, key=lambda *parts, **named: pickle.dumps((parts, named)))(scipy.optimize.linprog)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(scipy.optimize, "linprog", lambda *parts, **named: deepcopy(solve_once(*parts, **named)))
        yield


def pytest_collection_modifyitems(items):
    for item in items:
        if {"browser", "engine", "system_chromium"} & set(item.fixturenames):
            item.add_marker("browser")
    # The longest files go first, so that neither worker is left alone with one at the end.
    items.sort(key=lambda item: LONGEST.index(item.path.name) if item.path.name in LONGEST else len(LONGEST))


@pytest.fixture(scope="session")
def browser():
    try:
        with chromium(is_light=True) as opened:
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


@pytest.fixture
def short_sweeps(monkeypatch):
    """Fewer and shorter runs in the experiments, for tests that ask only how they are drawn."""
    monkeypatch.setattr("wlcp.figures.experiments.starts.MAP_SIDE", 12)
    monkeypatch.setattr("wlcp.method.batch.MAX_ITERATIONS", 1_000)
    monkeypatch.setattr(sweeps, "_centred_run", SHORT_CENTRED_RUNS)
    yield
    sweeps.reach_of_direction.cache_clear()
