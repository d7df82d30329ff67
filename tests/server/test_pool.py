import pickle
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import psutil
import pytest
from numpy.testing import assert_allclose

from tests.support import jobs
from tests.support.harness import live_request
from wlcp.editor.workspace import Workspace
from wlcp.export.tables import iterates_latex
from wlcp.figures.views import VIEWS
from wlcp.limits import MAX_WAITING_JOBS
from wlcp.method.algorithm import no_progress
from wlcp.method.scenario import Scenario
from wlcp.problems.examples import EXAMPLES, OPENING
from wlcp.problems.generators import murty
from wlcp.problems.solving import run_algorithm
from wlcp.readers.text.places import Fault, Place
from wlcp.server import results
from wlcp.server.pool import QUICK, SLOW, Unfinished
from wlcp.server.preview import is_quick_request
from wlcp.server.sizing import has_quick_run
from wlcp.ui.verdict import verdict_blocks

LARGE = murty(100).changed(theta=0.2)


@pytest.fixture(autouse=True)
def lanes():
    for lane in (QUICK, SLOW):
        lane.open()
    yield
    for lane in (QUICK, SLOW):
        lane.close()


def until(is_so):
    deadline = time.monotonic() + 20
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def occupied(count):
    running = [SLOW.submit(60, jobs.pid_after, 60) for _ in range(count)]
    until(lambda: all(job.share_done == 0.5 for job in running))
    return running


def test_jobs_are_sized_by_n_the_count_and_the_view():
    assert all(has_quick_run(example.scenario) for example in EXAMPLES.values())
    assert not has_quick_run(LARGE)
    assert not has_quick_run(OPENING.scenario.changed(theta=0.0005))
    assert not has_quick_run(OPENING.scenario, VIEWS["starts"].effort)
    change = {"kind": "set", "name": "theta", "value": 0.1}
    assert is_quick_request(live_request(change))
    assert not is_quick_request(live_request(change, LARGE))
    assert not is_quick_request(live_request({"kind": "resize", "value": 100}))


def test_a_quick_job_does_not_wait_behind_slow_ones_and_blas_has_one_thread():
    slow = occupied(2)
    assert QUICK.submit(20, jobs.blas_threads).result() == {1}
    assert not any(job.future.done() for job in slow)


def test_a_busy_worker_is_not_handed_on():
    (busy,) = occupied(1)
    assert len({SLOW.submit(20, jobs.pid_after, 0).result()[0] for _ in range(4)}) == 1
    assert not busy.future.done()


def test_an_abandoned_job_is_stopped():
    pid, _ = SLOW.submit(20, jobs.pid_after, 0).result()
    for job in occupied(2):
        job.abandon()
    until(lambda: not psutil.pid_exists(pid))
    assert SLOW.submit(20, jobs.pid_after, 0).result()[0] != pid


@pytest.mark.parametrize(
    ("job", "words"),
    [((jobs.pid_after, 60), "stopped after 0.5 seconds"), ((jobs.fail,), "a fault in wlcp"), ((jobs.die,), "stopped")],
)
def test_a_job_that_goes_wrong_says_how_and_the_next_is_done(job, words):
    with pytest.raises(Unfinished, match=words):
        SLOW.submit(0.5, *job).result()
    assert SLOW.submit(20, jobs.pid_after, 0).result()


def test_a_worker_that_dies_while_it_sends_its_result_holds_up_no_one():
    (other,) = occupied(1)
    with pytest.raises(Unfinished, match="A worker stopped"):
        SLOW.submit(60, jobs.die_while_sending).result()
    assert SLOW.submit(20, jobs.pid_after, 0).result()
    assert not other.future.done()


@pytest.mark.parametrize("job", [(jobs.fail,), (jobs.pid_after, lambda: "no worker can be sent this")])
def test_a_fault_is_logged_and_the_next_job_is_done(job, caplog):
    with pytest.raises(Unfinished, match="a fault in wlcp"):
        SLOW.submit(20, *job).result()
    assert "Traceback" in caplog.text
    assert all(SLOW.submit(20, jobs.pid_after, 0).result() for _ in range(3))


def test_closing_ends_every_job_and_frees_its_place():
    for _ in range(2):
        held = occupied(2) + [SLOW.submit(60, jobs.pid_after, 60) for _ in range(MAX_WAITING_JOBS)]
        SLOW.close()
        for job in held:
            assert job.future.done()
            with pytest.raises(Unfinished, match="shutting down"):
                job.result()
        SLOW.open()


def test_a_long_job_is_its_workers_last():
    pid, _ = SLOW.submit(20, jobs.pid_after, 1.1).result()
    until(lambda: not psutil.pid_exists(pid))


def test_a_full_server_says_so_at_once_and_recovers():
    held = occupied(2) + [SLOW.submit(60, jobs.pid_after, 60) for _ in range(MAX_WAITING_JOBS)]
    scenario = LARGE.changed(name="full")
    drawn = results.drawn(VIEWS["step"], scenario)
    assert not drawn.is_finished
    assert "The server is full" in drawn.payload.text
    assert results.drawn(VIEWS["step"], OPENING.scenario).is_finished
    for job in held:
        job.abandon()
    until(lambda: results.drawn(VIEWS["step"], scenario).is_finished)


def test_many_who_ask_at_once_share_one_computation():
    everyone = threading.Barrier(8)

    def ask(_):
        everyone.wait()
        return results.drawn(VIEWS["neighbourhood"], murty(40).changed(name="shared"))

    with ThreadPoolExecutor(8) as threads:
        assert len({id(drawn) for drawn in threads.map(ask, range(8))}) == 1


def test_work_shows_its_progress_and_stops_when_its_user_moves_on():
    def leave(done):
        if done > 0:
            (job,) = results._running.values()
            raise KeyboardInterrupt(job)

    with pytest.raises(KeyboardInterrupt) as left:
        results.examined(LARGE.changed(theta=5e-4), leave)
    with pytest.raises(Unfinished, match="abandoned"):
        left.value.args[0].result()


def test_a_large_run_stays_in_its_worker_and_is_still_drawn_and_saved_whole():
    scenario = Scenario.of(np.eye(100) + 1, np.ones(100), np.ones(100), theta=0.003)
    whole, kept = run_algorithm(scenario), results.examined(scenario).outcome
    assert whole.nbytes > 16 * 2**20 and kept.nbytes < 2**20
    assert f"in {whole.iterations:,} iterations" in results.drawn(VIEWS["step"], scenario).payload.text
    assert results.file_of(iterates_latex, kept) == iterates_latex(whole)
    assert f"Solved in {whole.iterations:,}" in "".join(
        verdict_blocks(Workspace(), results.examined(scenario), no_progress)
    )
    assert_allclose(results.whole_outcome(scenario).x, whole.x, rtol=1e-9)


def test_a_refusal_comes_back_from_a_worker_whole():
    copy = pickle.loads(pickle.dumps(original := Fault("No.", Place(3))))
    assert (str(copy), copy.place) == (str(original), Place(3))
