"""Pages are made one at a time, in the order in which they were asked for.

Threads share one interpreter. Three pages made side by side all take as long as the three together, and in turn only
the last does.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

LONGEST_TURN = 0.1  # seconds. A page that takes longer goes on beside the next.


@dataclass
class _Turn:
    has_begun: threading.Event = field(default_factory=threading.Event)
    is_over: threading.Event = field(default_factory=threading.Event)
    deadline: float = 0.0

    def wait_out(self) -> None:
        self.has_begun.wait()
        self.is_over.wait(max(self.deadline - time.monotonic(), 0))


_last: _Turn | None = None
_queueing = threading.Lock()
_own = threading.local()


@contextmanager
def in_turn() -> Iterator[None]:
    global _last
    turn = _own.turn = _Turn()
    with _queueing:
        ahead, _last = _last, turn
    if ahead:
        ahead.wait_out()
    turn.deadline = time.monotonic() + LONGEST_TURN
    turn.has_begun.set()
    try:
        yield
    finally:
        turn.is_over.set()


def give_way() -> None:
    """Ends this thread's turn, if it has one, before it waits for a worker."""
    if turn := getattr(_own, "turn", None):
        turn.is_over.set()
