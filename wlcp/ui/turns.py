"""Sessions take turns at the processor, first come first served.

Python runs one thread at a time. Threads that interleave all finish late, and NumPy's many short releases of
the interpreter make that worse. One after another, each edit is quick, and long work can let edits past.
"""

import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

_LONGEST_WAIT = 0.4  # seconds; after that a session goes ahead anyway, so nothing can hold up the rest

_line: deque[int] = deque()
_changed = threading.Condition()


@contextmanager
def taking_turn() -> Iterator[None]:
    _join()
    try:
        yield
    finally:
        _leave()


@contextmanager
def standing_aside() -> Iterator[None]:
    """Within a turn: lets others go first, and rejoins at the back."""
    _leave()
    try:
        yield
    finally:
        _join()


def let_others_past() -> None:
    if len(_line) > 1:
        _leave()
        _join()


def _join() -> None:
    me = threading.get_ident()
    with _changed:
        _line.append(me)
        _changed.wait_for(lambda: _line[0] == me, _LONGEST_WAIT)


def _leave() -> None:
    with _changed:
        _line.remove(threading.get_ident())
        _changed.notify_all()
