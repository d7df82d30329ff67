"""Jobs for the worker processes, in two lanes, so that a quick job never waits behind a slow one."""

import logging
import os
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from typing import Any

from wlcp.limits import MAX_WAITING_JOBS, InputError
from wlcp.server.worker import BROKEN_LINK, STARTS_QUICKLY, Reply, Worker

_LONG_JOB = 1.0  # seconds. A worker keeps the memory that such a job took, so a new one takes its place.
_WORKER_STOPPED = "A worker stopped, perhaps for lack of memory. Another has taken its place."
_FAULT = "The work failed through a fault in wlcp. The server's log has the details."
_CLOSED = "The server is shutting down."


class Unfinished(InputError):
    """The server could not do a job. Nothing was wrong with its input."""


@dataclass(eq=False)
class Job:
    lane: "Lane"
    seconds: float
    function: Callable[..., Any]
    arguments: Sequence[Any]
    future: Future[Reply] = field(default_factory=Future)  # whatever becomes of the job, this is resolved

    @property
    def share_done(self) -> float:
        return self.lane.share_done(self)

    def result(self) -> Any:
        """Waits for it. Raises the job's own refusal, or Unfinished."""
        reply = self.future.result()
        if reply.refusal:
            raise reply.refusal
        return reply.value

    def abandon(self) -> None:
        self.lane.withdraw(self)


class Lane:
    """A queue of jobs, and a thread for each worker that takes them from it."""

    def __init__(self, workers: int, niceness: int, stops_running_jobs: bool) -> None:
        self._size, self._niceness, self._stops_running_jobs = workers, niceness, stops_running_jobs
        self._waiting: deque[Job] = deque()
        self._running: dict[Job, Worker | None] = {}  # None while the job's worker starts
        self._changed = threading.Condition()  # guards the two above
        self._threads: list[threading.Thread] = []
        self.is_open = False

    def open(self) -> None:
        self.is_open = True
        self._threads = [threading.Thread(target=self._attend, daemon=True) for _ in range(self._size)]
        for thread in self._threads:
            thread.start()

    def close(self) -> None:
        with self._changed:
            self.is_open = False
            for job in [*self._waiting, *self._running]:
                self._end(job, _unfinished(_CLOSED))
            self._changed.notify_all()
        for thread in self._threads:
            thread.join()

    def submit(self, seconds: float, function: Callable[..., Any], *arguments: Any) -> Job:
        """`function` is given the arguments and then a Progress."""
        job = Job(self, seconds, function, arguments)
        with self._changed:
            if not self.is_open:
                raise Unfinished(_CLOSED)
            if len(self._waiting) + len(self._running) >= self._size + MAX_WAITING_JOBS:
                raise Unfinished("The server is full: too much work is waiting. Try again in a moment.")
            self._waiting.append(job)
            self._changed.notify()
        return job

    def share_done(self, job: Job) -> float:
        worker = self._running.get(job)
        return worker.share_done.value if worker else 0.0

    def withdraw(self, job: Job) -> None:
        """A job that still waits is dropped. One that runs is stopped, unless it is too quick to be worth that."""
        with self._changed:
            if job in self._waiting or self._stops_running_jobs:
                self._end(job, _unfinished("The work was abandoned."))

    def _end(self, job: Job, reply: Reply) -> None:
        """Frees the job's place, and stops any work on it. The first ending counts."""
        if job in self._waiting:
            self._waiting.remove(job)
        if worker := self._running.pop(job, None):
            worker.interrupt()
        if not job.future.done():
            job.future.set_result(reply)

    def _attend(self) -> None:
        worker = self._renewed(None)
        while job := self._next_job():
            if not (worker and worker.is_usable):
                worker = self._renewed(worker)
            began = time.monotonic()
            self._run(job, worker)
            del job  # or its result would stay until the next one comes
            is_worn = STARTS_QUICKLY and time.monotonic() - began > _LONG_JOB
            if worker and (is_worn or not worker.is_usable):
                worker = self._renewed(worker)
        if worker:
            worker.close()

    def _next_job(self) -> Job | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or not self.is_open)
            if not self.is_open:
                return None
            job = self._waiting.popleft()
            self._running[job] = None
            return job

    def _run(self, job: Job, worker: Worker | None) -> None:
        with self._changed:
            if job not in self._running:
                return
            if worker:
                worker.share_done.value = 0
            self._running[job] = worker
        reply = _call(worker, job) if worker else _unfinished("No worker could be started, perhaps for lack of memory.")
        with self._changed:
            self._running.pop(job, None)
            self._end(job, reply)

    def _renewed(self, worker: Worker | None) -> Worker | None:
        if worker:
            worker.close()
        try:
            return Worker(self._niceness) if self.is_open else None
        except BROKEN_LINK:
            return None  # the next job tries again


def _call(worker: Worker, job: Job) -> Reply:
    try:
        reply = worker.call(job.seconds, job.function, job.arguments)
    except Exception as error:
        worker.interrupt()  # half a message may be on its way
        reply = _failure(error, job.seconds)
    if reply.fault:
        logging.getLogger("wlcp").error("A job failed.\n%s", reply.fault)
        return _unfinished(_FAULT)
    return reply


def _failure(error: Exception, seconds: float) -> Reply:
    if isinstance(error, TimeoutError):
        limit = f"The work was stopped after {seconds:g} seconds, the limit for one job."
        return _unfinished(f"{limit} A smaller n, a larger θ or a larger ε takes less.")
    if isinstance(error, BROKEN_LINK):
        return _unfinished(_WORKER_STOPPED)
    return Reply(fault="".join(traceback.format_exception(error)))


def _unfinished(reason: str) -> Reply:
    return Reply(refusal=Unfinished(reason))


# An edit comes before a live board, and that before slow work.
QUICK = Lane(workers=1 if (os.cpu_count() or 1) < 4 else 2, niceness=3, stops_running_jobs=False)
SLOW = Lane(workers=2, niceness=15, stops_running_jobs=True)
