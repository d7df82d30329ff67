"""Processes that make live boards. In threads, a few people dragging would hold Python's lock against every edit."""

import asyncio
import gc
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool

from wlcp.server.preview import answer, refusal

_COUNT = 2  # so that one person's large problem leaves a worker for the rest
_NICENESS = 3


class Workers:
    """Each worker has a pool of its own, so that a lone gesture keeps to one process and its warm caches."""

    def __init__(self) -> None:
        self._idle: list[ProcessPoolExecutor] = []
        self._turns = asyncio.Semaphore(_COUNT)

    def start(self) -> None:
        for _ in range(_COUNT):
            self._idle.append(_worker())

    def stop(self) -> None:
        while self._idle:
            self._idle.pop().shutdown(wait=False)

    async def answer(self, message: str) -> str:
        async with self._turns:
            return await self._ask(self._idle.pop(), message)

    async def _ask(self, worker: ProcessPoolExecutor, message: str) -> str:
        try:
            return await asyncio.wrap_future(worker.submit(answer, message))
        except BrokenProcessPool:
            worker = _worker()
            return refusal("The worker stopped. Another has been started.")
        finally:
            self._idle.append(worker)


def _worker() -> ProcessPoolExecutor:
    worker = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _settle_in)
    worker.submit(int)  # starts it now, since it takes a moment to import NumPy
    return worker


def _settle_in() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's to handle
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(_NICENESS)  # an edit comes before a preview
    import scipy.optimize  # noqa: F401  # or the first gesture that needs it would stall

    gc.freeze()  # spares every later collection the libraries' objects


def _end_with_the_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)
