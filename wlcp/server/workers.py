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
_NICENESS = 10


class Workers:
    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None

    def start(self) -> ProcessPoolExecutor:
        """Ahead of the first gesture, since a worker takes a moment to import NumPy."""
        if self._pool is None:
            self._pool = ProcessPoolExecutor(_COUNT, multiprocessing.get_context("spawn"), _settle_in)
            for _ in range(_COUNT):
                self._pool.submit(int)
        return self._pool

    def stop(self) -> None:
        if self._pool:
            self._pool.shutdown(wait=False, cancel_futures=True)
        self._pool = None

    async def answer(self, message: str) -> str:
        pool = self.start()
        try:
            return await asyncio.wrap_future(pool.submit(answer, message))
        except BrokenProcessPool:
            if pool is self._pool:
                self.stop()
            return refusal("The worker stopped. The next request starts another.")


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
