"""One worker process, seen from both ends. It has a socket of its own, so its death disturbs no other."""

import importlib
import multiprocessing
import os
import pickle
import signal
import socket
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from io import BufferedIOBase
from multiprocessing import resource_tracker
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

from wlcp.limits import InputError
from wlcp.method.algorithm import Progress

# A new worker is a copy of a process that has its imports done, where the system allows that.
STARTS_QUICKLY = "forkserver" in multiprocessing.get_all_start_methods()
_PRELOAD = "wlcp.server.preload"

BROKEN_LINK = (EOFError, OSError, pickle.UnpicklingError)  # the other end has gone, perhaps in mid-message


class Reply(NamedTuple):
    value: Any = None
    refusal: InputError | None = None
    fault: str = ""  # the traceback of anything else that the job raised


class Worker:
    def __init__(self, niceness: int) -> None:
        context: Any = multiprocessing.get_context("forkserver" if STARTS_QUICKLY else "spawn")
        context.set_forkserver_preload([_PRELOAD])
        _spare_children_ctrl_c()
        self.share_done = context.RawValue("d")
        self._is_interrupted = False
        self._link, theirs = socket.socketpair()
        with theirs:
            self._process = context.Process(target=_serve, args=(theirs, self.share_done, niceness), daemon=True)
            self._process.start()

    @property
    def is_usable(self) -> bool:
        return not self._is_interrupted and self._process.is_alive()

    def call(self, seconds: float, function: Callable[..., Any], arguments: Sequence[Any]) -> Reply:
        """Raises TimeoutError if the worker is late, and one of BROKEN_LINK if it dies or is interrupted."""
        self._link.settimeout(seconds)
        with self._link.makefile("rwb") as stream:
            _send(stream, (function, arguments))
            return pickle.load(stream)

    def interrupt(self) -> None:
        """Ends a call at once. Any thread may ask for it."""
        self._is_interrupted = True
        with suppress(OSError):
            self._link.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        if self._process.is_alive():
            self._process.kill()
        self._process.join()
        self._link.close()


def _spare_children_ctrl_c() -> None:
    """It reaches the whole group, and a child that is still importing would print a traceback."""
    if hasattr(signal, "pthread_sigmask"):
        resource_tracker.ensure_running()  # starting it unblocks the signal again
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])


def _serve(link: socket.socket, share_done: Any, niceness: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # for Windows, which has no mask to inherit
    importlib.import_module(_PRELOAD)
    threadpool_limits(1)  # at n ≤ 100, more threads of BLAS only fight for the cores
    if hasattr(os, "nice"):
        os.nice(niceness)

    def progress(done: float) -> None:
        share_done.value = done

    with suppress(*BROKEN_LINK), link.makefile("rwb") as stream:
        while True:
            function, arguments = pickle.load(stream)
            _send(stream, _reply(function, arguments, progress))


def _reply(function: Callable[..., Any], arguments: Sequence[Any], progress: Progress) -> Reply:
    try:
        return Reply(function(*arguments, progress))
    except InputError as refusal:
        return Reply(refusal=refusal)
    except Exception:
        return Reply(fault=traceback.format_exc())


def _send(stream: BufferedIOBase, value: Any) -> None:
    """Straight into the socket, so that arrays are not copied on the way."""
    pickle.dump(value, stream, protocol=5)
    stream.flush()
