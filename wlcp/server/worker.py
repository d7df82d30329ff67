"""What runs inside a worker process."""

import importlib
import os
from collections.abc import Callable, Sequence
from typing import Any

from threadpoolctl import threadpool_limits

ABANDONED = -1.0  # in place of a job's share done

_shares: Any = None


def settle_in(shares: Any, niceness: int) -> None:
    global _shares
    _shares = shares
    importlib.import_module("wlcp.server.preload")
    threadpool_limits(1)  # at n ≤ 100, more threads of BLAS only fight for the cores
    if hasattr(os, "nice"):
        os.nice(niceness)


def run(slot: int, function: Callable[..., Any], arguments: Sequence[Any]) -> Any:
    def progress(done: float) -> None:
        if _shares[slot] == ABANDONED:
            raise InterruptedError
        _shares[slot] = done

    progress(0)
    return function(*arguments, progress)
