"""What a process remembers between requests. A key holds a digest of all that its value depends on."""

from collections.abc import Hashable
from threading import Lock
from typing import Generic, TypeVar

from cachetools import LRUCache

Value = TypeVar("Value")


class ProcessCache(Generic[Value]):
    """Forgets what was used least recently once the sizes, which callers estimate, pass `most_bytes`."""

    def __init__(self, most_bytes: int) -> None:
        self._held: LRUCache[Hashable, tuple[Value, int]] = LRUCache(most_bytes, getsizeof=lambda held: held[1])
        self._lock = Lock()

    def recall(self, key: Hashable) -> Value | None:
        with self._lock:
            held = self._held.get(key)
        return held[0] if held else None

    def keep(self, key: Hashable, value: Value, size: int) -> Value:
        if size <= self._held.maxsize:
            with self._lock:
                self._held[key] = value, size
        return value
