"""The worker processes, in two lanes, so that a quick job never waits behind a slow one."""

import logging
import multiprocessing
import os
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from typing import Any

from pebble import ProcessExpired, ProcessPool

from wlcp.limits import MAX_WAITING_JOBS, InputError
from wlcp.server import worker

# A worker that is stopped is replaced by a copy of one that has its imports done, where the system allows that.
_START = "forkserver" if "forkserver" in multiprocessing.get_all_start_methods() else "spawn"


class Unfinished(InputError):
    """The server could not do a job. Nothing was wrong with its input."""


@dataclass(frozen=True)
class Job:
    future: Future[Any]
    lane: "Lane"
    slot: int
    seconds: float

    @property
    def share_done(self) -> float:
        return max(self.lane.shares[self.slot], 0.0)

    def result(self) -> Any:
        """Once the future is done."""
        try:
            return self.future.result()
        except InputError:
            raise
        except TimeoutError:
            limit = f"The work was stopped after {self.seconds:g} seconds, the limit for one job."
            raise Unfinished(f"{limit} A smaller n, a larger θ or a larger ε takes less.") from None
        except (ProcessExpired, BrokenProcessPool):
            raise Unfinished("A worker stopped, perhaps for lack of memory. Another has taken its place.") from None
        except Exception:
            logging.getLogger("wlcp").exception("A job failed.")
            raise Unfinished("The work failed through a fault in wlcp. The server's log has the details.") from None

    def abandon(self) -> None:
        """A job that still waits is skipped. One that runs is stopped, unless it is too quick to be worth that."""
        if not self.future.done():
            self.lane.shares[self.slot] = worker.ABANDONED
        if self.future.running() and self.lane is SLOW:
            self.future.cancel()


class Lane:
    def __init__(self, workers: int, niceness: int) -> None:
        self._workers, self._niceness = workers, niceness
        self._free = deque(range(workers + MAX_WAITING_JOBS))  # a job keeps its slot until it has really ended
        self._pool: Any = None
        self._replacing = threading.Lock()
        self.shares: Any = None  # for each slot, how much of its job is done

    @property
    def is_open(self) -> bool:
        return self._pool is not None

    def open(self) -> None:
        context: Any = multiprocessing.get_context(_START)
        context.set_forkserver_preload(["wlcp.server.preload"])
        self.shares = self.shares or context.RawArray("d", self._workers + MAX_WAITING_JOBS)
        self._pool = ProcessPool(self._workers, 0, worker.settle_in, (self.shares, self._niceness), context)
        self._pool.schedule(int)  # starts the workers now

    def close(self) -> None:
        pool, self._pool = self._pool, None
        pool.stop()
        pool.join()

    def submit(self, seconds: float, function: Callable[..., Any], *arguments: Any) -> Job:
        """`function` is given the arguments and then a Progress."""
        with self._replacing:
            if not self._pool.active:  # pebble gives up on a pool when an idle worker dies
                self.close()
                self.open()
        try:
            slot = self._free.popleft()
        except IndexError:
            raise Unfinished("The server is full: too much work is waiting. Try again in a moment.") from None
        self.shares[slot] = 0
        future = self._pool.schedule(worker.run, (slot, function, arguments), timeout=seconds)
        future.add_done_callback(lambda _: self._free.append(slot))
        return Job(future, self, slot, seconds)


# An edit comes before a live board, and that before slow work.
QUICK = Lane(workers=1 if (os.cpu_count() or 1) < 4 else 2, niceness=3)
SLOW = Lane(workers=2, niceness=15)
