"""Slow requests share a few of a web process's threads, so that the rest are always free for typing."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings

KEPT_FOR_TYPING = 2

_lock = threading.Lock()
_holders: set[int] = set()


class NoThreadToSpareError(Exception):
    """Waiting for one would hold a thread too, so the request must be sent again."""


@contextmanager
def slow_work() -> Iterator[None]:
    """Raises NoThreadToSpareError. It may be nested: a thread counts once."""
    thread = threading.get_ident()
    with _lock:
        nested = thread in _holders
        if not nested and len(_holders) >= max(settings.SERVER_THREADS - KEPT_FOR_TYPING, 1):
            raise NoThreadToSpareError
        _holders.add(thread)
    try:
        yield
    finally:
        if not nested:
            with _lock:
                _holders.remove(thread)
