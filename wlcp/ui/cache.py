"""Results shared by all sessions, within a fixed amount of memory. Keys are whole scenarios, so none is mixed up."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

T = TypeVar("T")


class Cache:
    """Forgets the least recently used. Streamlit's caches bound entries, and ours differ 10,000-fold in size."""

    def __init__(self, max_entries: int, max_bytes: int) -> None:
        self._max_entries, self._max_bytes = max_entries, max_bytes
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Any:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Hashable, value: Any, nbytes: int) -> None:
        with self._lock:
            self._entries[key] = (value, nbytes)
            sizes = sum(size for _, size in self._entries.values())
            while len(self._entries) > self._max_entries or sizes > self._max_bytes:
                sizes -= self._entries.popitem(last=False)[1][1]

    def remember(self, key: Hashable, compute: Callable[[], T], size: Callable[[T], int]) -> T:
        value = self.get(key)
        if value is None:
            value = compute()
            self.put(key, value, size(value))
        return value
